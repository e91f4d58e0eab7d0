// `synchronized`, `wait` and `notify`.
import { AudioFormat, Clip, Line, OfflineMixer, sleep } from 'sampled/core';
import {
  CountDownLatch,
  enterMonitorSync,
  notify,
  notifyAll,
  synchronized,
  synchronizedSync,
  Thread,
  wait,
} from 'sampled/java';
import { failureOf, inThreads, name, started, timer, until } from './helpers.js';

export const MONITOR_CASES = {
  async 'synchronized excludes over waits, is reentrant, and starves nobody'() {
    const lock = {};
    let log = '';
    const body = async () => {
      for (let i = 0; i < 2; i++) {
        await synchronized(lock, async () => {
          log += '(';
          await timer(1);
          await synchronized(lock, () => sleep(1));
          log += `${name()})`;
        });
      }
    };
    await inThreads({ a: body, b: body });
    return [log, '(a)(b)(a)(b)'];
  },

  async 'synchronized excludes two tasks outside any thread'() {
    let log = '';
    const task = (mark) =>
      synchronized('a string', async () => {
        log += mark;
        await sleep(2);
        await synchronized('a string', () => (log += mark));
        return name();
      });
    return [
      [await Promise.all([task('a'), task('b')]), log],
      [['main', 'main'], 'aabb'],
    ];
  },

  async 'a body that throws gives up the lock'() {
    const lock = {};
    const failure = await failureOf(() => synchronized(lock, () => sleep(-1)));
    const { other } = await inThreads({ other: () => synchronizedSync(lock, () => 'entered') });
    return [
      [failure, other],
      ['IllegalArgumentException', 'entered'],
    ];
  },

  async 'the Sync forms work beside a waiter, and refuse a held lock'() {
    const lock = {};
    const holding = new CountDownLatch(1);
    const thread = started('holder', () =>
      synchronized(lock, async () => {
        await wait(lock);
        holding.countDown();
        await failureOf(() => Thread.sleep(3_600_000));
      }),
    );
    await until(() => thread.getState() === Thread.State.WAITING);
    for (let i = 0; i < 2; i++) synchronizedSync(lock, () => notify(lock));
    await holding.await();
    const seen = [await failureOf(() => enterMonitorSync(lock)), `${thread.getState()}`];
    thread.interrupt();
    await thread.join();
    seen.push(await failureOf(() => synchronizedSync(lock, async () => {})));
    return [seen, ['IllegalStateException', 'TIMED_WAITING', 'IllegalStateException']];
  },

  async 'a loop that forgets to await wait() ends'() {
    const lock = {};
    const looping = synchronized(lock, () => {
      for (;;) void wait(lock, 1).catch(() => {});
    });
    return [await failureOf(() => looping), 'IllegalMonitorStateException'];
  },

  async "join gives up the thread's own monitor"() {
    const log = [];
    const thread = new Thread(() => synchronized(thread, () => log.push('inside')));
    await synchronized(thread, () => (thread.start(), thread.join()));
    return [log, ['inside']];
  },

  async "a line's listener has its own thread, and none of its cause's locks"() {
    const format = new AudioFormat(8000, 8, 1, true, false);
    const clip = new OfflineMixer(format).getLine(new Line.Info(Clip));
    const log = [];
    clip.addLineListener(() => synchronized(clip, () => (log.push(name()), notifyAll(clip))));
    await synchronized(clip, async () => {
      clip.open(format, new Int8Array(8), 0, 8);
      await sleep(5);
      log.push('waiting');
      await wait(clip);
    });
    return [[...log], ['waiting', 'Java Sound Event Dispatcher']];
  },
};
