import { AudioFormat, Clip, DataLine, Line, Mixer, Port, SourceDataLine, TargetDataLine } from '@sampled/core';
import { between, equal, sameFrames, throws } from './assertions.js';
import { counting, stereo, type Cases } from './context.js';

export const mixerCases: Cases = {
  async 'offers every kind of line, in any PCM or G.711 format'(t) {
    equal(t.mixer instanceof Mixer, true, 'instanceof Mixer');
    const odd = new AudioFormat(12_345, 24, 5, false, true);
    const mp3 = new AudioFormat(new AudioFormat.Encoding('MPEG1L3'), 44_100, -1, 2, -1, 38.28, false);
    for (const kind of [Clip, SourceDataLine, TargetDataLine]) {
      const info = new DataLine.Info<DataLine>(kind, odd);
      equal([t.line(info) instanceof kind, t.mixer.getMaxLines(info)], [true, -1], `${kind}`);
      equal(t.mixer.isLineSupported(new DataLine.Info<DataLine>(kind, mp3)), false, 'MP3 is supported');
      await throws(() => t.mixer.getLine(new DataLine.Info<DataLine>(kind, mp3)), 'IllegalArgumentException');
    }
    const [offer] = t.mixer.getTargetLineInfo(new Line.Info(TargetDataLine)) as DataLine.Info[];
    between(Math.max(...offer.getFormats().map((format) => format.getChannels())), 2, 1024, 'most channels listed');
    equal(t.mixer.getSourceLineInfo(new Line.Info(Port)).map(String), ['MICROPHONE source port'], 'source ports');
  },

  async 'lists its open lines, and closes them when it closes'(t) {
    const [clip, source, target] = [t.clip(new Uint8Array(4)), t.source(), t.target()];
    const listed = (lines: Line[]) => [clip, source, target].map((line) => lines.includes(line));
    equal(listed(t.mixer.getSourceLines()), [true, true, false], 'source lines');
    equal(listed(t.mixer.getTargetLines()), [false, false, true], 'target lines');
    equal(t.mixer.isOpen(), true, 'open');
    t.mixer.close();
    equal(
      [t.mixer, clip, source, target].map((line) => line.isOpen()),
      [false, false, false, false],
      'open after close',
    );
    equal(await t.events(source, 2), ['Open@0', 'Close@0'], 'events');
  },

  async 'synchronized lines start and stop on the same frame [record]'(t) {
    const frames = counting(t.frames(2000));
    const silence = frames.map(() => 0);
    const clip = t.clip(stereo(frames, silence));
    const source = t.source(2000);
    await source.write(stereo(silence, frames), 0, 4 * frames.length);
    equal(t.mixer.isSynchronizationSupported([clip, source], true), true, 'supported');
    t.mixer.synchronize([clip, source], true);
    const { left, right } = await t.heard(async () => {
      clip.start();
      await t.until(() => source.getFramePosition() > 0);
      source.stop();
      await t.events(clip, 3);
    });
    sameFrames(right, left, 'right against left');
    const expected = ['Open@0', 'Start@0', `Stop@${left.length}`];
    equal([await t.events(clip, 3), await t.events(source, 3)], [expected, expected], 'events');
    await throws(() => t.mixer.unsynchronize([clip]), 'IllegalArgumentException');
    t.mixer.unsynchronize([source, clip]);
    clip.start();
    equal(source.isRunning(), false, 'running, once untied');
  },
};
