import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Clip, Line, SourceDataLine, TargetDataLine } from '@sampled/core';
import { counting, stereo } from '#support/line-suite/context.js';
import { RemoteMixer, SteppedOfflineMixer, stereo16, turn } from './virtual-device.js';

const BUFFER = 200;
const call = (...names) => fc.constantFrom(...names).map((name) => [name]);
const sized = (name, max) => fc.nat(max).map((size) => [name, size]);
const programs = (...calls) => fc.array(fc.oneof(...calls), { maxLength: 40, size: 'max' });
const leftOf = (samples) => [...samples].filter((_, i) => i % 2 === 0);

function track(promise) {
  const state = { count: 'pending' };
  void promise.then((count) => (state.count = count ?? 0));
  return state;
}

async function settled() {
  await turn();
  await turn();
}

function eventsOf(line) {
  const events = [];
  line.addLineListener((event) => events.push(`${event.getType()} `));
  return events;
}

const WELL_ORDERED = /^(Open (Start Stop )*Close )*$/;

describe('against a model, frame for frame', () => {
  test('a SourceDataLine', async () => {
    const calls = [
      sized('write', 500),
      sized('write', 30),
      sized('pass', 300),
      call('start'),
      call('stop', 'flush', 'drain', 'reopen'),
    ];
    await fc.assert(
      fc.asyncProperty(programs(...calls), async (program) => {
        const mixer = new SteppedOfflineMixer();
        const line = mixer.getLine(new Line.Info(SourceDataLine));
        const events = eventsOf(line);
        line.open(stereo16, 4 * BUFFER);
        let [queue, next, position, isStarted] = [[], 0, 0, false];
        const writes = [];
        const drains = [];
        const cutBacklog = () => {
          const lost = new Set(queue.splice(BUFFER));
          for (const write of writes) write.frames = write.frames.filter((frame) => !lost.has(frame));
        };
        for (const [name, size] of [...program, ['reopen']]) {
          if (name === 'write') {
            const frames = counting(size, next);
            next += size;
            const taken = isStarted ? frames : frames.slice(0, BUFFER - queue.length);
            writes.push({ state: track(line.write(stereo(frames), 0, 4 * size)), frames: taken });
            queue.push(...taken);
          } else if (name === 'pass') {
            const played = isStarted ? queue.splice(0, size) : [];
            position += played.length;
            expect(leftOf(mixer.period(size))).toEqual([...played, ...Array(size - played.length).fill(0)]);
          } else if (name === 'drain') {
            drains.push({ state: track(line.drain()), last: isStarted ? queue.at(-1) : undefined });
          } else if (name === 'start') {
            line.start();
            isStarted = true;
          } else {
            cutBacklog();
            for (const drain of drains) drain.last = undefined;
            if (name === 'reopen') [queue, position] = [[], 0, line.close(), line.open()];
            else line[name]();
            if (name === 'flush') position += queue.splice(0).length;
            else isStarted = false;
          }
          await settled();
          expect([line.getFramePosition(), line.available()]).toEqual([
            position,
            4 * Math.max(0, BUFFER - queue.length),
          ]);
          const isWaiting = ({ frames }) => queue.indexOf(frames.at(-1)) >= BUFFER;
          expect(writes.map(({ state }) => state.count)).toEqual(
            writes.map((w) => (isWaiting(w) ? 'pending' : 4 * w.frames.length)),
          );
          expect(drains.map(({ state }) => state.count)).toEqual(
            drains.map(({ last }) => (queue.includes(last) ? 'pending' : 0)),
          );
        }
        line.close();
        await turn();
        expect(events.join('')).toMatch(WELL_ORDERED);
      }),
    );
  });

  test('a Clip', () => {
    const LENGTH = 50;
    const points = fc
      .tuple(fc.nat(LENGTH - 1), fc.nat(LENGTH - 1))
      .map((ends) => ['points', ...ends.sort((a, b) => a - b)]);
    const loops = fc.integer({ min: -1, max: 3 }).map((count) => ['loop', count]);
    fc.assert(
      fc.property(
        programs(sized('pass', 300), sized('pass', 30), sized('seek', LENGTH), points, loops, call('start', 'stop')),
        (program) => {
          const mixer = new SteppedOfflineMixer();
          const clip = mixer.getLine(new Line.Info(Clip));
          clip.open(stereo16, stereo(counting(LENGTH)), 0, 4 * LENGTH);
          let [cursor, position, start, end, loopsLeft, isRunning] = [0, 0, 0, LENGTH - 1, 0, false];
          const wraps = () => cursor === end + 1 && loopsLeft !== 0;
          const hasMore = () => cursor < LENGTH || wraps();
          const nextFrame = () => {
            if (!(isRunning &&= hasMore())) return 0;
            if (wraps()) [cursor, loopsLeft] = [start, loopsLeft > 0 ? loopsLeft - 1 : -1];
            position++;
            cursor++;
            isRunning = hasMore();
            return cursor;
          };
          for (const [name, a, b] of program) {
            if (name === 'pass') expect(leftOf(mixer.period(a))).toEqual(Array.from({ length: a }, nextFrame));
            else if (name === 'seek') clip.setFramePosition((position = cursor = a));
            else if (name === 'points') clip.setLoopPoints((start = a), (end = b));
            else clip[name](a);
            if (name === 'loop') loopsLeft = a;
            if (name === 'loop' || name === 'start') isRunning ||= hasMore();
            if (name === 'stop') isRunning = false;
            if (!isRunning) loopsLeft = 0;
            expect([clip.getFramePosition(), clip.isRunning()]).toEqual([position, isRunning]);
          }
        },
      ),
      { numRuns: 300 },
    );
  });

  test('a TargetDataLine', async () => {
    await fc.assert(
      fc.asyncProperty(
        programs(sized('read', 400), sized('pass', 300), call('start'), call('stop', 'flush', 'drain')),
        async (program) => {
          const mixer = new SteppedOfflineMixer();
          const line = mixer.getLine(new Line.Info(TargetDataLine));
          line.open(stereo16, 4 * BUFFER);
          let [buffer, next, isStarted] = [[], 0, false];
          const reads = [];
          for (const [name, size] of [...program, ['close']]) {
            if (name === 'read') {
              const samples = new Int16Array(2 * size);
              const state = track(line.read(new Int8Array(samples.buffer), 0, 4 * size));
              reads.push({ samples, state, frames: [], size: isStarted ? size : 0 });
            } else if (name === 'pass') {
              const frames = counting(size, next);
              next += size;
              mixer.period(size, new Int16Array(stereo(frames).buffer));
              if (isStarted) buffer.push(...frames);
            } else {
              void line[name]();
              if (name !== 'start') for (const read of reads) read.size = read.frames.length;
              if (name === 'flush') buffer = [];
              else if (name !== 'drain') isStarted = name === 'start';
            }
            for (const read of reads) read.frames.push(...buffer.splice(0, read.size - read.frames.length));
            buffer = buffer.slice(-BUFFER);
            await settled();
            expect(line.available()).toBe(isStarted ? 4 * buffer.length : 0);
            expect(reads.map(({ state }) => state.count)).toEqual(
              reads.map((r) => (r.frames.length < r.size ? 'pending' : 4 * r.size)),
            );
          }
          for (const { samples, frames } of reads) expect(leftOf(samples).filter(Boolean)).toEqual(frames);
        },
      ),
    );
  });
});

describe.each([
  ['offline', () => new SteppedOfflineMixer()],
  ['late shared clocks', () => new RemoteMixer({ latencyFrames: 70 })],
  ['late messages', () => new RemoteMixer({ latencyFrames: 70, sharedMemory: false })],
])('with calls bunched into runs at random, on %s', (_, createMixer) => {
  /** Lets time pass until all has been played and reported. */
  async function playOut(mixer, heard = []) {
    for (let quiet = 0; quiet < 6; await turn()) {
      const frames = leftOf(mixer.period(60)).filter(Boolean);
      heard.push(...frames);
      quiet = frames.length > 0 ? 0 : quiet + 1;
    }
  }

  test('a SourceDataLine plays what its writes report, once and in order, and leaves nothing hanging', async () => {
    const calls = [
      sized('write', 400),
      sized('pass', 60),
      call('turn', 'start'),
      call('stop', 'drain', 'flush', 'reopen'),
    ];
    await fc.assert(
      fc.asyncProperty(programs(...calls), fc.boolean(), async (program, mayDrop) => {
        const mixer = createMixer();
        const line = mixer.getLine(new Line.Info(SourceDataLine));
        const events = eventsOf(line);
        line.open(stereo16, 4 * BUFFER);
        const [heard, calls] = [[], []];
        let next = 0;
        for (const [name, size] of program) {
          if (name === 'write')
            calls.push({ state: track(line.write(stereo(counting(size, next)), 0, 4 * size)), first: next });
          else if (name === 'drain') calls.push({ state: track(line.drain()), first: 0 });
          else if (name === 'pass') heard.push(...leftOf(mixer.period(size)).filter(Boolean));
          else if (name === 'turn') await turn();
          else if (name === 'start' || name === 'stop') line[name]();
          else if (mayDrop && name === 'flush') line.flush();
          else if (mayDrop) void [line.close(), line.open()];
          if (name === 'write') next += size;
        }
        line.start();
        await playOut(mixer, heard);
        expect(calls.filter(({ state }) => state.count === 'pending')).toEqual([]);
        const written = calls.flatMap(({ state, first }) => counting(state.count / 4, first));
        const wasHeard = new Set(heard);
        expect(heard).toEqual(mayDrop ? written.filter((frame) => wasHeard.has(frame)) : written);
        expect([line.isActive(), line.available()]).toEqual([false, 4 * BUFFER]);
        line.close();
        await turn();
        expect(events.join('')).toMatch(WELL_ORDERED);
      }),
    );
  });

  test('a Clip ends up at rest, with its events in order and nothing hanging', async () => {
    const calls = [
      sized('pass', 60),
      sized('setFramePosition', 90),
      sized('loop', 2),
      call('turn', 'start'),
      call('stop', 'drain', 'flush', 'reopen'),
    ];
    await fc.assert(
      fc.asyncProperty(programs(...calls), async (program) => {
        const mixer = createMixer();
        const clip = mixer.getLine(new Line.Info(Clip));
        const events = eventsOf(clip);
        const open = () => clip.open(stereo16, stereo(counting(80)), 0, 320);
        open();
        const drains = [];
        for (const [name, size] of program) {
          if (name === 'pass') mixer.period(size);
          else if (name === 'turn') await turn();
          else if (name === 'drain') drains.push(track(clip.drain()));
          else if (name === 'reopen') void [clip.close(), open()];
          else clip[name](size);
        }
        for (let i = 0; i < 4; i++) await playOut(mixer);
        expect(drains.filter(({ count }) => count === 'pending')).toEqual([]);
        expect([clip.isRunning(), events.at(-1) === 'Start ']).toEqual([false, false]);
        expect(mixer.calls?.findLast((name) => name.startsWith('busy'))).not.toBe('busy true');
        clip.close();
        await turn();
        expect(events.join('')).toMatch(WELL_ORDERED);
      }),
    );
  });
});
