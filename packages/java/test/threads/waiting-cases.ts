// How waits end, and that threads take turns.
import { sleep } from 'sampled/core';
import {
  ArrayBlockingQueue,
  CompletableFuture,
  CopyOnWriteArrayList,
  LockSupport,
  PipedInputStream,
  PipedOutputStream,
  ReentrantLock,
  Semaphore,
  synchronized,
  Thread,
  TimeUnit,
  wait,
} from 'sampled/java';
import { failureOf, inThreads, started, until } from './helpers.js';

export const WAITING_CASES = {
  async "an interrupt ends the library's own sleep"() {
    let seen;
    const thread = started(
      'sleeper',
      async () => (seen = [await failureOf(() => sleep(3_600_000)), Thread.interrupted()]),
    );
    await until(() => thread.getState() === Thread.State.TIMED_WAITING);
    thread.interrupt();
    await thread.join();
    return [seen, ['InterruptedException', false]];
  },

  async 'no timed wait ends early'() {
    const lock = new ReentrantLock();
    const never = new CompletableFuture();
    const waits = [
      () => Thread.sleep(3),
      () => synchronized(lock, () => wait(lock, 3)),
      () => Thread.currentThread().join(3),
      () => lock.lock().then(() => lock.newCondition().await(3, TimeUnit.MILLISECONDS)),
      () => new ArrayBlockingQueue(1).poll(3000, TimeUnit.MICROSECONDS),
      () => new Semaphore(0).tryAcquire(3, TimeUnit.MILLISECONDS),
      () => failureOf(() => never.get(3, TimeUnit.MILLISECONDS)),
      () => failureOf(() => never.orTimeout(3, TimeUnit.MILLISECONDS).join()),
      () => LockSupport.parkNanos(3e6),
    ];
    const seen = [];
    for (const begin of waits) {
      const start = performance.now();
      const result = await begin();
      seen.push(performance.now() - start > 2.8 ? (result ?? null) : 'early');
    }
    return [seen, [null, null, null, false, null, false, 'TimeoutException', 'CompletionException', null]];
  },

  async 'park ends at an unpark, also an earlier one, and at an interrupt'() {
    const log = [];
    const thread = started('parked', async () => {
      for (let i = 0; i < 3; i++) log.push((await LockSupport.park(), Thread.interrupted()));
    });
    LockSupport.unpark(thread);
    await until(() => log.length === 1);
    thread.interrupt();
    await until(() => log.length === 2);
    LockSupport.unpark(thread);
    await thread.join();
    return [log, [false, true, false]];
  },

  async 'a loop of calls that never wait lets other threads run'() {
    const lock = new ReentrantLock();
    const calls = [
      () => Thread.onSpinWait(),
      () => synchronized(lock, () => {}),
      () => lock.lock().then(() => lock.unlock()),
    ];
    const queue = new ArrayBlockingQueue(1);
    calls.push(() => queue.poll(0, TimeUnit.SECONDS).then(() => {}));
    let endedCount = 0;
    for (const call of calls) {
      let isRunning = true;
      started('stopper', () => (isRunning = false));
      while (isRunning) await call();
      endedCount++;
    }
    return [endedCount, calls.length];
  },

  async 'a list of listeners may change while a loop awaits'() {
    const list = new CopyOnWriteArrayList(['a', 'b']);
    const seen = [];
    for (const each of list) {
      await inThreads({ changer: () => list.remove('b') || list.addIfAbsent('c') });
      seen.push(each);
    }
    return [
      [seen, [...list]],
      [
        ['a', 'b'],
        ['a', 'c'],
      ],
    ];
  },

  async 'a reader that waits notices that the writer has ended'() {
    const output = new PipedOutputStream();
    const input = new PipedInputStream(output);
    const { reader } = await inThreads({
      reader: () => input.readNBytes(2).catch((error) => error.message),
      writer: () =>
        output
          .write(1)
          .then(() => until(() => input.available() === 0))
          .then(() => Thread.sleep(100)),
    });
    return [reader, 'Pipe broken'];
  },
};
