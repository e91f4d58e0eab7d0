import {
  type AudioInputStream,
  AudioSystem,
  FloatControl,
  IOException,
  Line,
  type Mixer,
  SourceDataLine,
  toPcm,
} from '@sampled/core';
import type { Command } from '../command.js';
import { aboutInput, openInput } from '../input.js';
import { rawInputOptions } from '../raw.js';
import { chooseMixer, deviceOption } from './choose-mixer.js';
import { describeMeter, meterOption, withMeter } from './meter.js';

const BLOCK_SECONDS = 0.1;

interface PlaySettings {
  mixer: Mixer.Info | undefined;
  gainDb: number;
  startSeconds: number;
  isQuiet: boolean;
}

export const playCommand: Command = {
  name: 'play',
  summary: 'Play files, one after another',
  operands: 'FILE...',
  options: {
    ...deviceOption,
    gain: { short: 'g', value: 'DB', help: 'louder or quieter, from -80 to 6' },
    start: { short: 's', value: 'TIME', help: 'where to start in each file, such as 90 or 1:30' },
    ...meterOption,
    ...rawInputOptions,
  },
  details: 'FILE is a path, a URL, or - for standard input. It is decoded as it plays.',
  async run(args) {
    const settings: PlaySettings = {
      gainDb: args.number('gain', { min: -80, max: 6 }) ?? 0,
      startSeconds: args.seconds('start') ?? 0,
      isQuiet: args.flag('quiet'),
      mixer: chooseMixer(args.text('device'), new Line.Info(SourceDataLine)),
    };
    for (const operand of args.operands) {
      const { stream } = await openInput(operand, args);
      try {
        await play(operand, await aboutInput(operand, async () => toPcm(stream)), settings);
      } finally {
        stream.close();
      }
    }
  },
};

async function play(operand: string, pcm: AudioInputStream, settings: PlaySettings): Promise<void> {
  const { mixer, gainDb, startSeconds, isQuiet } = settings;
  const format = pcm.getFormat();
  const frameRate = format.getFrameRate();
  const frameSize = format.getFrameSize();
  const line = mixer ? AudioSystem.getSourceDataLine(format, mixer) : AudioSystem.getSourceDataLine(format);
  line.open(format);
  line.getControl(FloatControl.Type.MASTER_GAIN).setValue(gainDb);

  const totalSeconds = pcm.getFrameLength() < 0 ? undefined : pcm.getFrameLength() / frameRate;
  const describe = (): string =>
    describeMeter(startSeconds + line.getLongFramePosition() / frameRate, totalSeconds, line.getLevel());
  const block = new Int8Array(Math.ceil(BLOCK_SECONDS * frameRate) * frameSize);

  await withMeter(isQuiet, describe, async () => {
    try {
      await aboutInput(operand, () => skipFully(pcm, Math.round(startSeconds * frameRate) * frameSize));
      for (let count; line.isOpen() && (count = await aboutInput(operand, () => pcm.read(block))) >= 0;) {
        // A full buffer before the start keeps a slow first decode from being heard as a gap.
        if (line.available() < count) line.start();
        await line.write(block, 0, count);
      }
      line.start();
      await line.drain();
      if (!line.isOpen()) throw new IOException('the sound device has gone');
    } finally {
      line.close();
    }
  });
}

async function skipFully(stream: AudioInputStream, byteCount: number): Promise<void> {
  for (let left = byteCount, skipped = 1; left > 0 && skipped > 0; left -= skipped) skipped = await stream.skip(left);
}
