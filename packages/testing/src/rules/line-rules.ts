import fc, { type Arbitrary } from 'fast-check';
import {
  type AudioFormat,
  Clip,
  DataLine,
  FloatControl,
  IllegalArgumentException,
  type LineClass,
  LineEvent,
  type Mixer,
  SourceDataLine,
  type Steps,
  TargetDataLine,
} from '@sampled/core';
import { counted, frameSizeOf } from '../bytes.js';
import { oneOf } from '../choices.js';
import type { Checker } from '../kit/checker.js';
import type { ProviderRule } from '../kit/options.js';
import { assume, ensure, refuses, unless } from '../kit/verdicts.js';
import { makeAudio } from '../test-audio.js';
import { MixerBench } from './mixer-bench.js';

/** The formats in which one mixer says it has one kind of line. */
export interface LineOffer {
  readonly mixer: Mixer;
  readonly kind: LineClass<DataLine>;
  readonly formats: readonly AudioFormat[];
}

/** A line that has been opened. A Clip holds `frames` of silence. */
interface Opened<L extends DataLine> {
  readonly bench: MixerBench;
  readonly line: L;
  readonly events: readonly LineEvent[];
  readonly format: AudioFormat;
  readonly frames: number;
  /** Those frames. Nothing louder than silence is played. */
  readonly bytes: Uint8Array;
}

type StreamingLine = SourceDataLine | TargetDataLine;

const { OPEN, CLOSE, START, STOP } = LineEvent.Type;
const MOST_FRAMES = 400;

const typesOf = (events: readonly LineEvent[]): string => events.map((event) => event.getType()).join(', ');
const has = (events: readonly LineEvent[], type: LineEvent.Type): boolean =>
  events.some((each) => each.getType() === type);

function transfer(bench: MixerBench, line: StreamingLine, bytes: Uint8Array, length = bytes.length): Steps<number> {
  return line instanceof SourceDataLine
    ? bench.pending('write', line.write(bytes, 0, length))
    : bench.pending('read', line.read(bytes, 0, length));
}

function silence(format: AudioFormat, frames: number): Uint8Array {
  return makeAudio(format, 'silence', frames).bytes;
}

function* opensAndCloses({ bench, line, events, format }: Opened<DataLine>): Steps<void> {
  const { mixer } = bench;
  const isListed = (): boolean =>
    (line instanceof TargetDataLine ? mixer.getTargetLines() : mixer.getSourceLines()).includes(line);
  ensure(line.isOpen() && mixer.isOpen(), "After open, the line or its mixer isn't open");
  ensure(isListed(), "The mixer doesn't list the open line");
  ensure(line.getFormat().matches(format), `It opened as ${line.getFormat()}`);
  const size = line.getBufferSize();
  ensure(size > 0 && size % frameSizeOf(format) === 0, `Its buffer has ${counted(size, 'byte')}`);
  ensure(!line.isRunning() && line.getLongFramePosition() === 0, 'It runs or has moved before start');
  yield* bench.until('the Open event', () => has(events, OPEN));
  line.close();
  line.close();
  ensure(!line.isOpen() && !isListed(), 'After close, it is still open or listed');
  yield* bench.until('the Close event', () => has(events, CLOSE));
  yield* bench.tick();
  ensure(events.length === 2, `The events are ${typesOf(events)}`);
  ensure(
    events.every((event) => event.getLine() === line),
    'An event names another line',
  );
}

function* hasSoundControls({ line }: Opened<DataLine>): Steps<void> {
  for (const control of line.getControls()) {
    const type = control.getType();
    ensure(line.isControlSupported(type), `It lists ${type}, but isControlSupported is false`);
    ensure(line.getControl(type).getType() === type, `getControl(${type}) gives another control`);
    if (!(control instanceof FloatControl)) continue;
    const value = control.getValue();
    ensure(value >= control.getMinimum() && value <= control.getMaximum(), `${type} is ${value}, outside its range`);
  }
  const { MASTER_GAIN, VOLUME, PAN, AUX_SEND, REVERB_RETURN } = FloatControl.Type;
  for (const type of [MASTER_GAIN, VOLUME, PAN, AUX_SEND, REVERB_RETURN]) {
    const isRefused = refuses(IllegalArgumentException, () => line.getControl(type));
    ensure(isRefused !== line.isControlSupported(type), `isControlSupported and getControl disagree on ${type}`);
  }
}

function* refusesPartialFrames({ bench, line, format, frames }: Opened<StreamingLine>): Steps<void> {
  assume(frameSizeOf(format) > 1);
  const bytes = silence(format, frames);
  function* call(): Steps<number> {
    return yield* transfer(bench, line, bytes, bytes.length - 1);
  }
  const count = yield* unless([IllegalArgumentException], call());
  ensure(count === null, `A call for ${counted(bytes.length - 1, 'byte')} returned ${count}`);
}

function* playsClip({ bench, line, events, frames }: Opened<Clip>): Steps<void> {
  ensure(line.getFrameLength() === frames, `Its length is ${counted(line.getFrameLength(), 'frame')}`);
  line.start();
  yield* bench.pending('drain', line.drain());
  ensure(line.getLongFramePosition() === frames, `After drain, its position is ${line.getLongFramePosition()}`);
  yield* bench.until('the Stop event', () => has(events, STOP));
  ensure(typesOf(events) === 'Open, Start, Stop', `The events are ${typesOf(events)}`);
  ensure(events[2].getFramePosition() === frames, `Stop came at frame ${events[2].getFramePosition()}`);
  ensure(line.isOpen() && !line.isRunning(), 'At its end, it is closed or still running');
  line.setFramePosition(0);
  ensure(
    line.getLongFramePosition() === 0,
    `After setFramePosition(0), its position is ${line.getLongFramePosition()}`,
  );
  line.start();
  yield* bench.until('a second Start and Stop', () => events.length >= 5);
  ensure(typesOf(events.slice(3)) === 'Start, Stop', `The events are ${typesOf(events)}`);
}

function* playsWrites({ bench, line, events, frames, bytes }: Opened<SourceDataLine>): Steps<void> {
  const size = line.getBufferSize();
  ensure(line.available() === size, `When empty, available() is ${line.available()} of ${size}`);
  line.start();
  const count = yield* transfer(bench, line, bytes);
  ensure(count === bytes.length, `A write of ${counted(bytes.length, 'byte')} returned ${count}`);
  yield* bench.pending('drain', line.drain());
  ensure(line.getLongFramePosition() === frames, `After drain, its position is ${line.getLongFramePosition()}`);
  ensure(line.available() === size, `After drain, available() is ${line.available()} of ${size}`);
  line.stop();
  ensure(!line.isRunning(), 'It still runs after stop');
  yield* bench.until('the Start and Stop events', () => has(events, START) && has(events, STOP));
}

function* records({ bench, line, events, frames, bytes }: Opened<TargetDataLine>): Steps<void> {
  const early = yield* transfer(bench, line, bytes);
  ensure(early === 0, `A read before start returned ${early}`);
  line.start();
  const count = yield* transfer(bench, line, bytes);
  ensure(count === bytes.length, `A read of ${counted(bytes.length, 'byte')} returned ${count}`);
  ensure(line.getLongFramePosition() >= frames, `After that read, its position is ${line.getLongFramePosition()}`);
  line.stop();
  ensure(!line.isRunning(), 'It still runs after stop');
  yield* bench.until('the Start and Stop events', () => has(events, START) && has(events, STOP));
}

function* syncAgrees({ bench, line, format, bytes }: Opened<StreamingLine>): Steps<void> {
  const frameSize = frameSizeOf(format);
  const length = Math.min(bytes.length, Math.floor(line.getBufferSize() / frameSize / 4) * frameSize);
  assume(length > 0);
  line.start();
  yield* bench.until(`${2 * length} bytes to be available`, () => line.available() >= 2 * length);
  const sync = line instanceof SourceDataLine ? line.writeSync(bytes, 0, length) : line.readSync(bytes, 0, length);
  const awaited = yield* transfer(bench, line, bytes, length);
  ensure(
    sync === awaited,
    `For ${counted(length, 'byte')}, the Sync method returned ${sync}, and the other ${awaited}`,
  );
}

function* releasesOnClose({ bench, line, format }: Opened<StreamingLine>): Steps<void> {
  const frameSize = frameSizeOf(format);
  const bytes = silence(format, line.getBufferSize() / frameSize + Math.ceil(format.getSampleRate()));
  line.start();
  const waiting = transfer(bench, line, bytes);
  yield* bench.tick();
  line.close();
  const count = yield* waiting;
  const isPossible = count >= 0 && count <= bytes.length && count % frameSize === 0;
  ensure(isPossible, `A call for ${bytes.length} bytes returned ${count}, with frames of ${frameSize} bytes`);
}

/** The contract that lines keep on any mixer, whatever its clock. */
export async function checkLines(checker: Checker, offers: readonly LineOffer[]): Promise<void> {
  const casesOf = ({
    mixer,
    kind,
    formats,
  }: LineOffer): Arbitrary<{ mixer: Mixer; kind: LineOffer['kind']; format: AudioFormat; frames: number }> =>
    fc.record({
      mixer: fc.constant(mixer),
      kind: fc.constant(kind),
      format: oneOf(formats),
      frames: fc.integer({ min: 1, max: MOST_FRAMES }),
    });
  const check = <L extends DataLine>(
    name: ProviderRule,
    kinds: readonly LineClass<L>[],
    statement: string,
    body: (opened: Opened<L>) => Steps<void>,
  ): Promise<void> =>
    checker.check({
      name,
      statement,
      share: 1 / 5,
      whenUntested: 'no mixer offers such a line in a format that was tried (see options.formats)',
      cases: offers.filter(({ kind }) => kinds.includes(kind as LineClass<L>)).map(casesOf),
      *check({ mixer, kind, format, frames }, trial) {
        const bench = new MixerBench(mixer, trial, checker.options);
        const { line, events } = bench.line(new DataLine.Info(kind, format));
        const bytes = silence(format, frames);
        if (line instanceof Clip) line.open(format, bytes, 0, bytes.length);
        else (line as StreamingLine).open(format);
        yield* body({ bench, line: line as L, events, format, frames, bytes });
      },
    });
  const streaming: LineClass<StreamingLine>[] = [SourceDataLine, TargetDataLine];
  const all: LineClass<DataLine>[] = [Clip, ...streaming];

  await check(
    'open-close',
    all,
    'A line opens as asked, is listed while open, and sends one Open and one Close.',
    opensAndCloses,
  );
  await check('controls', all, 'getControls, isControlSupported and getControl agree.', hasSoundControls);
  await check('whole-frames', streaming, 'Part of a frame gives an IllegalArgumentException.', refusesPartialFrames);
  await check('clip-plays', [Clip], 'A Clip plays to its end, says so, and can play again.', playsClip);
  await check(
    'source-line-plays',
    [SourceDataLine],
    'A SourceDataLine plays all it is given, and drain waits for that.',
    playsWrites,
  );
  await check(
    'target-line-records',
    [TargetDataLine],
    'A TargetDataLine fills each read, and only while started.',
    records,
  );
  await check(
    'twins-agree',
    streaming,
    'A Sync method that need not wait does what the awaited call does.',
    syncAgrees,
  );
  await check(
    'closing',
    streaming,
    'close releases a waiting write or read, with a count of whole frames.',
    releasesOnClose,
  );
}
