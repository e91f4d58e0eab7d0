import { existsSync } from 'node:fs';
import {
  AudioFormat,
  AudioInputStream,
  AudioSystem,
  IOException,
  Line,
  type Steps,
  TargetDataLine,
} from '@sampled/core';
import { FileOutputStream } from '@sampled/providers-node';
import type { Command } from '../command.js';
import { convertFor, type FormatRequest } from '../output-format.js';
import { type Output, outputOptions, parseOutput, propertiesFor, writeOutput } from '../output.js';
import { chooseMixer, deviceOption } from './choose-mixer.js';
import { describeMeter, meterOption, withMeter } from './meter.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const BLOCK_SECONDS = 0.05;
/** Room for a disk that stalls. */
const BUFFER_SECONDS = 5;

/** A line's sound, up to a limit or to `finish`. Its length stays unknown, so the header is written to fit. */
class Recording extends AudioInputStream {
  readonly #line: TargetDataLine;
  #bytesLeft: number;

  constructor(line: TargetDataLine, frameLimit: number) {
    super(line);
    this.#line = line;
    this.#bytesLeft = frameLimit * line.getFormat().getFrameSize();
  }

  /** Ends the stream after what has been recorded so far. */
  finish(): void {
    this.#bytesLeft = Math.min(this.#bytesLeft, this.#line.available() + this.#blockBytes());
  }

  override *readInto(bytes: Int8Array, offset: number, length: number): Steps<number> {
    if (this.#bytesLeft <= 0 || !this.#line.isOpen()) return -1;
    const count = yield* super.readInto(bytes, offset, Math.min(length, this.#bytesLeft, this.#blockBytes()));
    this.#bytesLeft -= Math.max(count, 0);
    return count;
  }

  /** The line is the command's to close, which has to tell a lost device from a finished file. */
  override close(): void {}

  #blockBytes(): number {
    return Math.ceil(BLOCK_SECONDS * this.getFormat().getFrameRate()) * this.getFormat().getFrameSize();
  }
}

/** 48 kHz 16-bit stereo unless asked otherwise, and float for anything finer. */
function lineFormatFor({ rate = 48_000, channels = 2, bits = 16, encoding }: FormatRequest): AudioFormat {
  const { PCM_FLOAT } = AudioFormat.Encoding;
  if (bits <= 16 && encoding !== PCM_FLOAT) return new AudioFormat(rate, 16, channels, true, false);
  return new AudioFormat(PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false);
}

/** A recording can't be repeated, so a new file keeps what there is when the disk is full. An old one is not risked. */
async function save(recording: Recording, output: Output): Promise<void> {
  if (output.operand === '-' || existsSync(output.operand)) return writeOutput(recording, output);
  const converted = convertFor(recording, output.type, output.request);
  const file = new FileOutputStream(output.operand);
  try {
    await AudioSystem.write(converted, output.type, file, { properties: propertiesFor(output) });
  } finally {
    await file.close();
  }
}

export const recordCommand: Command = {
  name: 'record',
  summary: 'Record from a microphone, until Ctrl-C',
  operands: 'FILE',
  options: {
    seconds: { short: 's', value: 'N', help: 'stop after this long, such as 10 or 1:30' },
    ...deviceOption,
    ...outputOptions,
    ...meterOption,
  },
  details: 'FILE is a path, or - for standard output. The default is 48 kHz, 16-bit stereo.',
  handlesSignals: true,
  async run(args) {
    const output = await parseOutput(args);
    const seconds = args.seconds('seconds');
    const mixer = chooseMixer(args.text('device'), new Line.Info(TargetDataLine));
    const format = lineFormatFor(output.request);
    const frameRate = format.getFrameRate();
    const line = mixer ? AudioSystem.getTargetDataLine(format, mixer) : AudioSystem.getTargetDataLine(format);
    line.open(format, Math.ceil(BUFFER_SECONDS * frameRate) * format.getFrameSize());

    const recording = new Recording(line, Math.round((seconds ?? Infinity) * frameRate));
    for (const signal of STOP_SIGNALS) process.on(signal, () => recording.finish());
    // Integers, unless float was asked for, though the line may deliver float.
    const request = { ...output.request, encoding: output.request.encoding ?? AudioFormat.Encoding.PCM_SIGNED };
    const describe = (): string => describeMeter(line.getLongFramePosition() / frameRate, seconds, line.getLevel());
    try {
      line.start();
      await withMeter(output.quiet, describe, () => save(recording, { ...output, request, quiet: true }));
      if (!line.isOpen()) throw new IOException(`the microphone has gone; ${output.operand} has the sound up to then`);
    } finally {
      line.close();
    }
  },
};
