import { IllegalArgumentException, IllegalStateException } from '@sampled/core';
import { requireInstance } from '@sampled/core/internal';
import { InterruptedException } from '../lang/exceptions.js';
import { Thread } from '../thread/thread.js';
import { DueQueue } from './due-queue.js';

/** A task's place in a timer. */
interface Appointment {
  state: 'new' | 'scheduled' | 'done' | 'cancelled';
  dueAt: number;
  order: number;
  /** When the latest run was due. */
  lastDueAt: number;
  /** Gives the next time from the last, for a task that repeats. */
  next?: (dueAt: number) => number;
}

const appointments = new WeakMap<TimerTask, Appointment>();
let appointmentCount = 0;
let timerCount = 0;

function appointmentOf(task: TimerTask): Appointment {
  return appointments.get(task) as Appointment;
}

/** A task for a `Timer`. Extend this class, and override `run`. */
export abstract class TimerTask {
  /** A task that is not scheduled yet. */
  constructor() {
    appointments.set(this, { state: 'new', dueAt: 0, order: 0, lastDueAt: 0 });
  }

  /** What the task does. It may be async, and the timer's other tasks wait for it. */
  abstract run(): unknown;

  /** Keeps the task from running again, and returns whether it would have. */
  cancel(): boolean {
    const appointment = appointmentOf(this);
    const wasScheduled = appointment.state === 'scheduled';
    appointment.state = 'cancelled';
    return wasScheduled;
  }

  /** When its latest run was due, in milliseconds since 1970. */
  scheduledExecutionTime(): number {
    return Math.round(Date.now() - performance.now() + appointmentOf(this).lastDueAt);
  }
}

/** A thread that runs tasks at set times, one after another. A task that throws ends the timer. */
export class Timer {
  readonly #tasks = new DueQueue<TimerTask>(appointmentOf);
  readonly #thread: Thread;
  #isCancelled = false;
  #isIdle = false;

  /** Unless it is a daemon, the timer keeps the program running until `cancel`. */
  constructor(isDaemon?: boolean);
  /** A timer whose thread has this name. */
  constructor(name: string, isDaemon?: boolean);
  constructor(first?: string | boolean, second?: boolean) {
    this.#thread = new Thread(() => this.#work(), typeof first === 'string' ? first : `Timer-${timerCount++}`);
    const isDaemon = typeof first === 'string' ? second : first;
    if (isDaemon !== undefined) this.#thread.setDaemon(isDaemon);
    this.#thread.start();
  }

  /**
   * Runs a task after a delay in milliseconds, or at a time. With a period, each later run is due that long after the
   * last one began.
   * @throws IllegalStateException if the timer is cancelled, or the task was scheduled or cancelled before.
   */
  schedule(task: TimerTask, delay: number | Date, period?: number): void {
    if (period === undefined) this.#add(task, delay);
    else this.#add(task, delay, period, () => performance.now() + period);
  }

  /** Works like `schedule`, but at a fixed interval, so that late runs catch up. */
  scheduleAtFixedRate(task: TimerTask, delay: number | Date, period: number): void {
    this.#add(task, delay, period, (dueAt) => dueAt + period);
  }

  /** Drops all tasks, and ends the thread. A task that is running is left to finish. */
  cancel(): void {
    this.#isCancelled = true;
    this.#tasks.clear();
    if (this.#isIdle) this.#thread.interrupt();
  }

  /** Forgets the cancelled tasks, and returns how many there were. */
  purge(): number {
    const count = this.#tasks.size();
    this.#tasks.removeIf((task) => appointmentOf(task).state === 'cancelled');
    return count - this.#tasks.size();
  }

  #add(task: TimerTask, delay: number | Date, period = 1, next?: Appointment['next']): void {
    if (typeof delay === 'number' && !(delay >= 0)) throw new IllegalArgumentException('Negative delay.');
    if (!(period > 0)) throw new IllegalArgumentException('Non-positive period.');
    if (this.#isCancelled) throw new IllegalStateException('Timer already cancelled.');
    const appointment = appointmentOf(requireInstance(task, TimerTask, 'a TimerTask'));
    if (appointment.state !== 'new') throw new IllegalStateException('Task already scheduled or cancelled');
    const dueAt = performance.now() + (typeof delay === 'number' ? delay : delay.getTime() - Date.now());
    Object.assign(appointment, { state: 'scheduled', dueAt, lastDueAt: dueAt, order: appointmentCount++, next });
    this.#tasks.add(task);
  }

  async #work(): Promise<void> {
    try {
      while (!this.#isCancelled) {
        const task = await this.#nextTask();
        const appointment = task && appointmentOf(task);
        if (appointment?.state !== 'scheduled' || this.#isCancelled) continue;
        appointment.lastDueAt = appointment.dueAt;
        if (appointment.next) {
          appointment.dueAt = appointment.next(appointment.dueAt);
          this.#tasks.add(task as TimerTask);
        } else appointment.state = 'done';
        await task?.run();
      }
    } finally {
      this.cancel();
    }
  }

  /** Gives null after an interrupt, which doesn't end a timer. */
  async #nextTask(): Promise<TimerTask | null> {
    this.#isIdle = true;
    try {
      return await this.#tasks.take();
    } catch (error) {
      if (error instanceof InterruptedException) return null;
      throw error;
    } finally {
      this.#isIdle = false;
    }
  }
}
