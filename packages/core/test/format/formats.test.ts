import { AudioFileFormat, AudioFormat, NullPointerException } from '@sampled/core';
import { describe, expect, it } from 'vitest';

const { PCM_SIGNED, PCM_FLOAT, ULAW } = AudioFormat.Encoding;
const cd = new AudioFormat(44100, 16, 2, true, false);

describe('AudioFormat', () => {
  it.each([
    [cd, 'PCM_SIGNED 44100.0 Hz, 16 bit, stereo, 4 bytes/frame, little-endian'],
    [
      new AudioFormat(-1, -1, -1, true, true),
      'PCM_SIGNED unknown sample rate, unknown bits per sample, unknown number of channels, unknown frame size, big-endian',
    ],
    [new AudioFormat(8000, 8, 1, false, true), 'PCM_UNSIGNED 8000.0 Hz, 8 bit, mono, 1 bytes/frame'],
    [new AudioFormat(1e7, 12, 3, true, true), 'PCM_SIGNED 1.0E7 Hz, 12 bit, 3 channels, 6 bytes/frame, big-endian'],
    [new AudioFormat(ULAW, 8000, 8, 1, 1, -1, true), 'ULAW 8000.0 Hz, 8 bit, mono, 1 bytes/frame, unknown frame rate'],
    [
      new AudioFormat(PCM_FLOAT, 0.1, 32, 1, 4, 9.99e-4, true),
      'PCM_FLOAT 0.1 Hz, 32 bit, mono, 4 bytes/frame, 9.99E-4 frames/second',
    ],
  ])('is spelled as on the JDK: %s', (format, text) => expect(String(format)).toBe(text));

  it('rounds floats and truncates ints', () => {
    const format = new AudioFormat(PCM_SIGNED, 44100.1, 16.9, 5 / 2, 4, 44100.1, false);
    expect([format.getSampleRate(), format.getSampleSizeInBits(), format.getChannels()]).toEqual([
      Math.fround(44100.1),
      16,
      2,
    ]);
  });

  it("matches the other's NOT_SPECIFIED, not its own", () => {
    const pattern = new AudioFormat(-1, 16, -1, true, false);
    expect([cd.matches(pattern), pattern.matches(cd)]).toEqual([true, false]);
    expect(cd.matches(new AudioFormat(44100, 16, 2, true, true))).toBe(false);
    expect(new AudioFormat(8000, 8, 1, true, true).matches(new AudioFormat(8000, 8, 1, true, false))).toBe(true);
    expect(() => cd.matches(null)).toThrow(NullPointerException);
  });

  it('copies its properties, from a Map or an object', () => {
    const given = new Map([['bitrate', 1]]);
    const format = new AudioFormat(ULAW, 1, 8, 1, 1, 1, false, given);
    given.clear();
    expect([format.getProperty('bitrate'), format.getProperty('vbr')]).toEqual([1, null]);
    expect(new AudioFileFormat(AudioFileFormat.Type.AU, format, 1, { title: 'x' }).properties()).toEqual(
      new Map([['title', 'x']]),
    );
    expect(() => new AudioFormat(ULAW, 1, 8, 1, 1, 1, false, null)).toThrow(NullPointerException);
  });
});

it('has one encoding and one file type for each name', () => {
  expect(new AudioFormat.Encoding('ULAW')).toBe(ULAW);
  expect(ULAW).not.toEqual(PCM_SIGNED);
  expect(ULAW.hashCode()).toBe(2607373);
  expect(new AudioFileFormat.Type('WAVE', 'wav')).toBe(AudioFileFormat.Type.WAVE);
  expect(new AudioFileFormat.Type('WAVE', 'wave').equals(AudioFileFormat.Type.WAVE)).toBe(true);
});

it('spells an AudioFileFormat as the JDK does', () => {
  expect(String(new AudioFileFormat(AudioFileFormat.Type.AIFC, 99, cd, 3))).toBe(
    `AIFF-C (.aifc) file, byte length: 99, data format: ${cd}, frame length: 3`,
  );
  expect(String(new AudioFileFormat(null, null, -1))).toBe('Unknown file format, data format: null');
});
