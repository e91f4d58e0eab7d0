// When a thread begins and ends, and that code knows its thread after every kind of wait.
import { AudioFormat, AudioInputStream, Clip, Line, OfflineMixer, sleep, SourceDataLine } from 'sampled/core';
import { blockOn, BufferedInputStream, PipedInputStream, PipedOutputStream, Thread, ThreadLocal } from 'sampled/java';
import { inThreads, name, started, timer } from './helpers.js';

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

export const IDENTITY_CASES = {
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

  async 'a thread lives until the end of a write that it did not await'() {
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
};
