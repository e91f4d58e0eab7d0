// Pools, timers and the stages of a CompletableFuture.
import {
  ArrayBlockingQueue,
  AtomicInteger,
  CompletableFuture,
  CountDownLatch,
  Executors,
  Thread,
  ThreadPoolExecutor,
  Timer,
  TimerTask,
  TimeUnit,
} from 'sampled/java';
import { name, until } from './helpers.js';

export const EXECUTOR_CASES = {
  async 'a pool runs async tasks, so many at a time'() {
    const pool = Executors.newFixedThreadPool(3);
    const [active, most] = [new AtomicInteger(), new AtomicInteger()];
    const task = (value) => async () => {
      most.accumulateAndGet(active.incrementAndGet(), Math.max);
      await Thread.sleep(value);
      active.decrementAndGet();
      return value;
    };
    const values = [];
    for (const future of await pool.invokeAll([5, 4, 3, 2, 1].map(task))) values.push(await future.get());
    const first = await pool.invokeAny([task(3_600_000), () => Thread.sleep(-1), task(1)]);
    const [late] = await pool.invokeAll([task(3_600_000)], 1, TimeUnit.MILLISECONDS);
    await pool.close();
    return [
      [values, most.get(), first, late.isCancelled(), pool.isTerminated()],
      [[5, 4, 3, 2, 1], 3, 1, true, true],
    ];
  },

  async 'a full pool may run a task in the caller, or drop the oldest'() {
    const log = [];
    for (const Policy of [ThreadPoolExecutor.CallerRunsPolicy, ThreadPoolExecutor.DiscardOldestPolicy]) {
      const pool = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue(1), new Policy());
      for (const mark of 'abc') pool.execute(() => log.push(name() === 'main' ? mark.toUpperCase() : mark));
      await pool.close();
    }
    return [log.join(''), 'Cabac'];
  },

  async 'a timer runs its tasks in the order of their times'() {
    const clock = new Timer(true);
    const log = [];
    const done = new CountDownLatch(3);
    const task = (mark) =>
      new (class extends TimerTask {
        run = () => (log.push(mark), done.countDown());
      })();
    const dropped = task('dropped');
    clock.schedule(dropped, 3_600_000);
    clock.schedule(task('later'), 200);
    clock.schedule(task('soon'), 0);
    clock.schedule(task('overdue'), new Date(0));
    dropped.cancel();
    const purgedCount = clock.purge();
    await done.await();
    clock.cancel();
    return [
      [log, purgedCount],
      [['overdue', 'soon', 'later'], 1],
    ];
  },

  async 'a fixed rate catches up, and a fixed delay does not'() {
    const pool = Executors.newScheduledThreadPool(2);
    const delays = [];
    for (const method of ['scheduleAtFixedRate', 'scheduleWithFixedDelay']) {
      const [begun, release] = [new CountDownLatch(1), new CountDownLatch(1)];
      const future = pool[method](() => (begun.countDown(), release.await()), 0, 1, TimeUnit.HOURS);
      await begun.await();
      await Thread.sleep(20);
      const origin = performance.now();
      release.countDown();
      await until(() => future.getDelay(TimeUnit.MINUTES) > 0);
      delays.push(
        future.getDelay(TimeUnit.MILLISECONDS) + performance.now() - origin < 3_599_990
          ? 'from the start'
          : 'from the end',
      );
    }
    await pool.close();
    return [delays, ['from the start', 'from the end']];
  },

  async 'stages may be async, run on executors, and be many'() {
    const pool = Executors.newSingleThreadExecutor((task) => new Thread(task, 'mixer'));
    const chain = CompletableFuture.supplyAsync(
      async () => (await Thread.sleep(1), [Thread.currentThread().isDaemon()]),
    )
      .thenApplyAsync(async (log) => (await Thread.sleep(1), [...log, name()]), pool)
      .thenCompose((log) => CompletableFuture.completedFuture(log));
    const any = CompletableFuture.anyOf(new CompletableFuture(), chain);
    const start = new CompletableFuture<number>();
    let end = start;
    for (let i = 0; i < 50_000; i++) end = end.thenApply((count) => count + 1);
    start.complete(0);
    const seen = [end.getNow(-1), await any.join()];
    await pool.close();
    return [seen, [50_000, [true, 'mixer']]];
  },
};
