// What must hold on Node and on a page alike. Each case gives what it saw, and what it should have seen.
import { AudioFormat, AudioInputStream, Clip, Line, OfflineMixer, sleep, SourceDataLine } from 'sampled/core';
import {
  ArrayBlockingQueue,
  AtomicInteger,
  blockOn,
  BufferedInputStream,
  CompletableFuture,
  CopyOnWriteArrayList,
  CountDownLatch,
  enterMonitorSync,
  Executors,
  LockSupport,
  notify,
  notifyAll,
  PipedInputStream,
  PipedOutputStream,
  ReentrantLock,
  Semaphore,
  synchronized,
  synchronizedSync,
  Thread,
  ThreadLocal,
  ThreadPoolExecutor,
  Timer,
  TimerTask,
  TimeUnit,
  wait,
} from 'sampled/java';

const name = () => Thread.currentThread().getName();
const timer = (millis) => new Promise((resolve) => setTimeout(resolve, millis));
const failureOf = (action) =>
  (async () => action())().then(
    () => 'no failure',
    (error) => error.name,
  );

function started(threadName, body) {
  const thread = new Thread(body, threadName);
  thread.start();
  return thread;
}

/** Runs each body in a thread of that name, and gives their results. */
async function inThreads(bodies) {
  const results = {};
  const threads = Object.keys(bodies).map((key) => started(key, async () => (results[key] = await bodies[key]())));
  for (const thread of threads) await thread.join();
  return results;
}

/** The names that three threads and the main one see after each of many waits. */
async function namesAfter(pause) {
  const look = async () => {
    const names = new Set();
    const nested = async (i) => void (await pause(i));
    for (let i = 0; i < 12; i++) {
      await nested(i);
      names.add(name());
    }
    return [...names].join();
  };
  const running = inThreads({ a: look, b: look, c: look });
  return [
    [await look(), await running],
    ['main', { a: 'a', b: 'b', c: 'c' }],
  ];
}

async function until(condition) {
  while (!condition()) await Thread.yield();
}

export const CASES = {
  async 'a thread begins after its starter has gone on'() {
    const log = [];
    const thread = started('player', () => log.push('run'));
    log.push(thread.isAlive());
    await Promise.resolve();
    log.push('starter');
    await thread.join();
    return [log, [true, 'starter', 'run']];
  },

  'the current thread is kept across sleeps': () => namesAfter((i) => (i % 2 ? sleep(i % 3) : Thread.sleep(1))),
  'the current thread is kept across awaits that need no wait': () =>
    namesAfter((i) => (i % 4 ? null : Thread.yield())),
  'the current thread is kept across blockOn': () => namesAfter((i) => blockOn(timer(i % 3))),
  'the current thread is kept across promises from elsewhere': () =>
    namesAfter((i) => [timer, () => new Response('text').text(), sleep][i % 3](1)),

  async 'the current thread is kept when another thread ends its wait'() {
    const output = new PipedOutputStream();
    const input = new BufferedInputStream(new PipedInputStream(output, 4), 3);
    let resolve;
    const signal = new Promise((given) => (resolve = given));
    const names = async (step) => {
      const seen = new Set();
      for (let i = 0; i < 50; i++) seen.add((await step(), name()));
      return [...seen];
    };
    const results = await inThreads({
      waiter: () => names(() => blockOn(signal)),
      reader: () => names(() => input.readNBytes(2)),
      writer: () => names(() => (resolve(), output.write(new Int8Array(2)))).finally(() => output.close()),
    });
    return [results, { waiter: ['waiter'], reader: ['reader'], writer: ['writer'] }];
  },

  async 'the current thread is kept across the calls of lines'() {
    const format = new AudioFormat(8000, 8, 1, true, false);
    const mixer = new OfflineMixer(format);
    const output = new PipedOutputStream();
    const piped = new AudioInputStream(new PipedInputStream(output), format, 4);
    const [clip, line] = [mixer.getLine(new Line.Info(Clip)), mixer.getLine(new Line.Info(SourceDataLine))];
    line.open(format, 800);
    line.start();
    const results = await inThreads({
      loader: async () => (await clip.open(piped), name()),
      player: async () =>
        [(await line.write(new Int8Array(4000), 0, 4000), name()), (await line.drain(), name())].join(),
      async renderer() {
        await output.write(new Int8Array(4));
        await output.close();
        for (let i = 0; i < 100; i++) await mixer.getAudioInputStream().readNBytes(100).then(Thread.yield);
        return name();
      },
    });
    return [results, { loader: 'loader', player: 'player,player', renderer: 'renderer' }];
  },

  async 'a thread sees out a write that it did not await'() {
    const format = new AudioFormat(8000, 8, 1, true, false);
    const mixer = new OfflineMixer(format);
    const line = mixer.getLine(new Line.Info(SourceDataLine));
    line.open(format, 800);
    line.start();
    const thread = started('hasty', () => void line.write(new Int8Array(1600), 0, 1600).then(() => {}));
    await thread.join(30);
    const wasAlive = thread.isAlive();
    while (thread.isAlive()) await mixer.getAudioInputStream().readNBytes(100).then(Thread.yield);
    return [wasAlive, true];
  },

  async 'each thread has its own ThreadLocal value'() {
    const local = ThreadLocal.withInitial(name);
    const body = async () => {
      local.set(`${local.get()}!`);
      await Thread.sleep(1);
      return local.get();
    };
    return [
      [await inThreads({ a: body, b: body }), local.get()],
      [{ a: 'a!', b: 'b!' }, 'main'],
    ];
  },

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
