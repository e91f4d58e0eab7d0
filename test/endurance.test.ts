import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import {
  AudioFileFormat,
  AudioFormat,
  AudioSystem,
  Clip,
  FloatControl,
  Line,
  LineEvent,
  OfflineMixer,
  PipedInputStream,
  PipedOutputStream,
  SourceDataLine,
  TargetDataLine,
} from 'sampled';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '#support/paths.js';
import { heldResources } from '#support/resources.js';
import { chunk, counting, fmt, riff } from '../packages/wav/test/wav-builder.js';

const MIB = 2 ** 20;
const { WAVE } = AudioFileFormat.Type;
const stereo = (rate: number) => new AudioFormat(rate, 16, 2, true, false);
const wavFile = riff([fmt(), chunk('data', counting(8000))]);
const wavPath = join(scratchFolder(), 'sound.wav');
writeFileSync(wavPath, wavFile);

/** Does some of the rounds to warm up, and expects the rest to leave nothing behind. */
async function expectFlat(roundCount: number, warmUpCount: number, round: (index: number) => Promise<void>) {
  let index = 0;
  while (index < warmUpCount) await round(index++);
  const before = await heldResources();
  while (index < roundCount) await round(index++);
  const after = await heldResources();
  expect(after.heldBytes - before.heldBytes).toBeLessThan(MIB);
  expect(after.descriptorCount).toBeLessThanOrEqual(before.descriptorCount);
}

describe('memory and descriptors stay flat', { timeout: 300_000 }, () => {
  it('over 10,000 Clips that are opened from a file, played and closed', async () => {
    const mixer = new OfflineMixer(stereo(8000));
    mixer.open();
    const output = mixer.getAudioInputStream();
    let closedCount = 0;
    // V8's optimized code counts as heap, and grows by about 1 MB during the first thousands of rounds.
    await expectFlat(20_000, 10_000, async () => {
      const clip = mixer.getLine(new Line.Info(Clip));
      clip.addLineListener((event) => (closedCount += Number(event.getType() === LineEvent.Type.CLOSE)));
      // As in most Java programs, nobody closes the stream.
      await clip.open(await AudioSystem.getAudioInputStream(wavPath));
      clip.start();
      if (output.readNBytesSync(16)[0] !== 1) throw new Error('The Clip was not heard');
      clip.close();
    });
    expect(closedCount).toBe(20_000);
    expect(mixer.getSourceLines()).toEqual([]);
  });

  it('over ten minutes of mixing loops, a stream and short sounds, while a line records', async () => {
    const format = stereo(44_100);
    const second = counting(4 * 44_100);
    const mixer = new OfflineMixer(format);
    const openClip = (clipFormat: AudioFormat, byteCount: number) => {
      const clip = mixer.getLine(new Line.Info(Clip));
      clip.open(clipFormat, second, 0, byteCount);
      return clip;
    };
    const loops = [openClip(format, 4000), openClip(stereo(22_050), 40_000)];
    for (const clip of loops) clip.loop(Clip.LOOP_CONTINUOUSLY);
    const [player, recorder] = [SourceDataLine, TargetDataLine].map((kind) => mixer.getLine(new Line.Info(kind)));
    for (const line of [player, recorder]) {
      line.open(format, 2 * second.length);
      line.start();
    }
    const output = mixer.getAudioInputStream();
    const block = new Int8Array(second.length);

    await expectFlat(600, 60, async (index) => {
      const effect = openClip(format, 400);
      effect.start();
      loops[0].getControl(FloatControl.Type.MASTER_GAIN).setValue(-(index % 20));
      await player.write(second, 0, second.length);
      await output.read(block);
      await recorder.read(block, 0, recorder.available());
      effect.close();
    });
    for (const line of [...loops, player, recorder]) expect(line.getMicrosecondPosition() / 1e6).toBeCloseTo(600, 2);
  });
});

describe('positions pass 2^31 and 2^32 frames', () => {
  // A flush moves a line on without rendering, so that days of sound take a moment.
  const RATE = 2_000_000;
  const format = new AudioFormat(RATE, 8, 1, true, false);
  const sound = counting(RATE);
  const FAR_FRAME = 2200 * RATE;

  async function expectToPlayOn(line, mixer: OfflineMixer) {
    const events = [];
    line.addLineListener((event) => events.push(event));
    expect([...mixer.getAudioInputStream().readNBytesSync(5)]).toEqual([1, 2, 3, 4, 5]);
    line.stop();
    await turn();
    expect(line.getLongFramePosition()).toBe(FAR_FRAME + 5);
    expect(line.getMicrosecondPosition()).toBe(2_200_000_002);
    expect(events.at(-1).getType()).toBe(LineEvent.Type.STOP);
    expect(events.at(-1).getFramePosition()).toBe(FAR_FRAME + 5);
  }

  it('on a looping Clip', async () => {
    const mixer = new OfflineMixer(format);
    const clip = mixer.getLine(new Line.Info(Clip));
    clip.open(format, sound, 0, sound.length);
    clip.loop(Clip.LOOP_CONTINUOUSLY);
    for (let frame = 0; frame < FAR_FRAME; frame += RATE) clip.flush();
    await expectToPlayOn(clip, mixer);
  });

  it('on a SourceDataLine', async () => {
    const mixer = new OfflineMixer(format);
    const line = mixer.getLine(new Line.Info(SourceDataLine));
    line.open(format, sound.length);
    line.start();
    for (let frame = 0; frame < FAR_FRAME; frame += RATE) {
      await line.write(sound, 0, sound.length);
      line.flush();
    }
    await line.write(sound, 0, 100);
    await expectToPlayOn(line, mixer);
  });
});

describe('close()', () => {
  /** The start of a WAV file, from a source that then goes quiet. */
  async function stalledStream() {
    const source = new PassThrough();
    source.write(wavFile.subarray(0, 2000));
    return { source, stream: await AudioSystem.getAudioInputStream(source) };
  }
  const openingClip = (stream) => {
    const clip = new OfflineMixer(stereo(8000)).getLine(new Line.Info(Clip));
    return { clip, opening: clip.open(stream) };
  };

  it('of a stream fails a Clip.open that waits for it, and the Clip can be opened again', async () => {
    const { source, stream } = await stalledStream();
    const { clip, opening } = openingClip(stream);
    await turn();
    stream.close();
    await expect(opening).rejects.toMatchObject({ name: 'IOException', message: expect.stringMatching(/closed/i) });
    expect([clip.isOpen(), source.destroyed]).toEqual([false, true]);
    await clip.open(await AudioSystem.getAudioInputStream(wavFile));
    expect(clip.getFrameLength()).toBe(2000);
  });

  it('of a Clip ends an open whose source never sends another byte', async () => {
    const { clip, opening } = openingClip((await stalledStream()).stream);
    await turn();
    clip.close();
    await opening;
    expect(clip.isOpen()).toBe(false);
  });

  it('of a stream fails a write to a path that waits for it, and leaves no file', async () => {
    const folder = join(wavPath, '..');
    const { stream } = await stalledStream();
    const writing = AudioSystem.write(stream, WAVE, join(folder, 'copy.wav'));
    await turn();
    stream.close();
    await expect(writing).rejects.toMatchObject({ name: 'IOException' });
    expect(readdirSync(folder)).toEqual(['sound.wav']);
  });

  it('of a full pipe fails the write that waits for room', async () => {
    const pipe = new PipedInputStream(100);
    const writing = AudioSystem.write(
      await AudioSystem.getAudioInputStream(wavFile),
      WAVE,
      new PipedOutputStream(pipe),
    );
    await turn();
    pipe.close();
    await expect(writing).rejects.toMatchObject({ name: 'IOException' });
  });

  it('of a Node stream that takes nothing more fails the write to it', async () => {
    const stuck = new Writable({ highWaterMark: 10, write() {} });
    const writing = AudioSystem.write(await AudioSystem.getAudioInputStream(wavFile), WAVE, stuck);
    await turn();
    stuck.destroy();
    await expect(writing).rejects.toMatchObject({ name: 'IOException' });
  });
});
