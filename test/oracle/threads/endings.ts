// The ways in which a program ends. Endings.java has the same programs.
import {
  ArithmeticException,
  CountDownLatch,
  Exception,
  Executors,
  IllegalArgumentException,
  IllegalStateException,
  IOException,
  PipedInputStream,
  PipedOutputStream,
  Runtime,
  RuntimeException,
  stringOf,
  Thread,
  Timer,
  TimerTask,
  TimeUnit,
} from 'sampled/java';

const runtime = Runtime.getRuntime();
const say = (text) => console.log('%s', stringOf(text));
const thread = (name, body) => new Thread(body, name);
const hook = (body) => runtime.addShutdownHook(thread('hook', body));

function fail(error): never {
  throw error;
}

function daemon(body) {
  const started = thread('daemon', body);
  started.setDaemon(true);
  started.start();
}

async function attempt(body) {
  try {
    await body();
  } catch (refused) {
    if (!(refused instanceof Exception)) throw refused;
    say(refused);
  }
}

export const ENDINGS = {
  threadOutlivesMain(main) {
    hook(() => say('hook'));
    thread('late', async () => {
      await main.join();
      await Thread.sleep(50);
      say(`late ${main.isAlive()}`);
    }).start();
    say(`${main} ${main.getId()}`);
  },
  async daemonsAreCutOff() {
    daemon(() => Thread.sleep(3_600_000).finally(() => say('finally')));
    daemon(async () => {
      for (;;) await Thread.yield();
    });
    await Thread.sleep(20);
    say('done');
  },
  mainThrows(main) {
    hook(() => say('hook'));
    thread('late', () => main.join().then(() => say('late'))).start();
    throw new IllegalStateException('broken', new IOException('disk'));
  },
  async threadThrows() {
    const worker = thread('worker', () => fail(new RuntimeException(new IOException('100% %s'))));
    worker.start();
    await worker.join();
    say('done');
  },
  async handlers() {
    Thread.setDefaultUncaughtExceptionHandler((t, e) => say(`default ${t.getName()} ${stringOf(e)} ${t.isAlive()}`));
    const worker = thread('worker', () => fail(new ArithmeticException('own')));
    worker.setUncaughtExceptionHandler({
      uncaughtException: (_, e) => say(`${Thread.currentThread().getName()} ${stringOf(e)}`),
    });
    worker.start();
    await worker.join();
    throw new IllegalArgumentException('main');
  },
  exitNeverReturns() {
    hook(() => say('hook'));
    thread('other', () => Thread.sleep(3_600_000)).start();
    try {
      runtime.exit(3);
    } finally {
      say('finally');
    }
  },
  async exitWaitsForHooks(main) {
    const stop = new CountDownLatch(1);
    const worker = thread('worker', async () => {
      await stop.await();
      await Thread.sleep(20);
      say('saved');
    });
    worker.start();
    hook(async () => {
      stop.countDown();
      await worker.join();
      say('hook');
      await attempt(() => hook(() => {}));
    });
    Executors.newSingleThreadExecutor().submit(() => say(runtime.exit(259)));
    await main.join();
  },
  halt() {
    hook(() => say('hook'));
    runtime.halt(4);
  },
  async hookRules(main) {
    const removed = thread('removed', () => say('removed'));
    runtime.addShutdownHook(removed);
    await attempt(() => runtime.addShutdownHook(removed));
    await attempt(() => runtime.addShutdownHook(main));
    say(`${runtime.removeShutdownHook(removed)} ${runtime.removeShutdownHook(removed)}`);
    hook(() => fail(new IllegalStateException('in the hook')));
  },
  async signal(main) {
    hook(() => Thread.sleep(20).then(() => say('hook')));
    say('ready');
    await main.join();
  },
  async poolKeepsRunning(main) {
    const pool = Executors.newSingleThreadExecutor();
    pool.execute(() => fail(new IllegalStateException('task')));
    say(await pool.submit(() => Thread.currentThread().getName()).get());
    daemon(async () => {
      await main.join();
      await Thread.sleep(100);
      say('shutting down');
      pool.shutdown();
    });
  },
  delayedTaskOutlivesShutdown() {
    const pool = Executors.newScheduledThreadPool(1);
    pool.schedule(() => say('delayed'), 100, TimeUnit.MILLISECONDS);
    pool.scheduleAtFixedRate(() => say('periodic'), 1, 1, TimeUnit.HOURS);
    pool.shutdown();
  },
  timerRunsUntilCancelled() {
    const timer = new Timer();
    class Counting extends TimerTask {
      count = 0;

      async run() {
        say(`${Thread.currentThread().getName()} ${++this.count}`);
        if (this.count < 3) return;
        say(`${this.cancel()} ${this.cancel()}`);
        await attempt(() => timer.schedule(this, 1));
        timer.cancel();
        await attempt(() => timer.schedule(this, 1));
      }
    }
    timer.scheduleAtFixedRate(new Counting(), 10, 10);
  },
  timerDiesOfATask() {
    class Failing extends TimerTask {
      run = () => fail(new IllegalStateException('task'));
    }
    new Timer('clock').schedule(new Failing(), 0, 10);
  },
  async pipeOutlivesAThread() {
    const output = new PipedOutputStream();
    const input = new PipedInputStream(output);
    const writer = thread('writer', () => output.write(7));
    writer.start();
    await writer.join();
    say(await input.read());
    await attempt(() => input.read());
    const reader = thread('reader', () => input.read());
    await output.write(8);
    reader.start();
    await reader.join();
    await attempt(() => output.write(9));
  },
  longOutput() {
    for (let i = 0; i < 2000; i++) say('line '.repeat(100) + i);
    runtime.exit(2);
  },
};
