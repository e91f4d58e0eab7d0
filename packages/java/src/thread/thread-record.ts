import type { Thread } from './thread.js';
import type { Wait } from './wait.js';

/** What the scheduler knows of a thread. It is apart from `Thread`, so that a program with only a lock is small. */
export class ThreadRecord {
  phase: 'new' | 'alive' | 'ended' = 'new';
  isInterrupted = false;
  /** Set when the program exits under the thread. None of its waits ends after that. */
  isAbandoned = false;
  /** The waits in progress. There is more than one only if the thread started a call without awaiting it. */
  readonly waits = new Set<Wait>();
  /** The object that users see. A thread that the library made gets one when it is first asked for. */
  thread: Thread | undefined;
  /** Runs the thread's code. */
  body: () => unknown = () => undefined;
  /** Gets what `body` threw, and says whether a handler took it. */
  handleUncaught: (error: unknown) => Promise<boolean> = async () => false;
  /** Called when the thread has ended. */
  onEnd: () => void = () => undefined;

  constructor(
    public name: string,
    public isDaemon: boolean,
  ) {}

  get hasEnded(): boolean {
    return this.phase === 'ended';
  }

  interrupt(): void {
    this.isInterrupted = true;
    for (const wait of this.waits) if (wait.kind === 'interruptible') wait.end('interrupted');
  }

  /** Clears the interrupt flag, and says whether it was set. */
  takeInterrupt(): boolean {
    const wasInterrupted = this.isInterrupted;
    this.isInterrupted = false;
    return wasInterrupted;
  }
}
