import { afterEach, describe, expect, test, vi } from 'vitest';
import * as core from '@sampled/core';
import { stereo16 } from './virtual-device.js';

const { AudioSystem, Clip, DataLine, Line, Mixer, Port, SourceDataLine, System, TargetDataLine } = core;
const KINDS = [Clip, SourceDataLine, TargetDataLine, Port];
const removals = [];

class Device extends core.EngineMixer {
  connect() {
    return { send() {}, close() {} };
  }

  getLine(info) {
    return Object.assign(super.getLine(info), { origin: this.getMixerInfo().getDescription() });
  }
}

function register(name, mixerNames) {
  const mixers = mixerNames.map(
    (mixer) => new Device(new Mixer.Info(mixer, '', `${name}#${mixer}`, '1'), { output: mixer !== 'Mic' }),
  );
  const provider = new (class extends core.MixerProvider {
    name = name;
    getMixerInfo = vi.fn(() => mixers.map((mixer) => mixer.getMixerInfo()));
    getMixer = (info) => mixers.find((mixer) => !info || mixer.getMixerInfo() === info);
    getUnavailableReason = () => (mixers.length > 0 ? null : `${name} found no server.`);
  })();
  removals.push(core.registerProvider(provider));
  return provider;
}

afterEach(() => {
  for (const remove of removals.splice(0)) remove();
  for (const { name } of KINDS) System.clearProperty(`javax.sound.sampled.${name}`);
  core.loadSoundProperties('');
});

describe('the mixer that a line comes from', () => {
  const setUp = () => [register('b', ['Mic', 'One', 'Two', 'Card #3']), register('a', ['One', 'Other'])];

  test.each([
    ['', 'a#One'],
    ['#', 'a#One'],
    ['b#Two', 'b#Two'],
    ['b#One', 'b#One'],
    ['b', 'b#One'],
    ['b#', 'b#One'],
    ['b#Other', 'b#One'],
    ['b#Mic', 'b#One'],
    ['#Two', 'b#Two'],
    ['#Card #3', 'b#Card #3'],
    ['gone#Two', 'b#Two'],
    ['#Mic', 'a#One'],
    ['gone#gone', 'a#One'],
  ])('for "%s" is %s', (value, origin) => {
    setUp();
    System.setProperty('javax.sound.sampled.Clip', value);
    expect(AudioSystem.getClip().origin).toBe(origin);
  });

  test.each(KINDS)('follows the key for $name alone, and a system property before the file', (kind) => {
    setUp();
    const origins = () => KINDS.map((each) => AudioSystem.getLine(new Line.Info(each)).origin);
    core.loadSoundProperties(`javax.sound.sampled.${kind.name}=#Two`);
    expect(origins()).toEqual(KINDS.map((each) => (each === kind ? 'b#Two' : 'a#One')));
    System.setProperty(`javax.sound.sampled.${kind.name}`, '#Other');
    expect(origins()).toEqual(KINDS.map((each) => (each === kind ? 'a#Other' : 'a#One')));
  });

  test('is the one passed, whatever the property says', () => {
    setUp();
    System.setProperty('javax.sound.sampled.SourceDataLine', '#Two');
    const infos = AudioSystem.getMixerInfo();
    expect(infos.map((info) => info.getName())).toEqual(['One', 'Other', 'Mic', 'One', 'Two', 'Card #3']);
    expect(AudioSystem.getSourceDataLine(stereo16, infos[1]).origin).toBe('a#Other');
    expect(AudioSystem.getSourceDataLine(stereo16, null).origin).toBe('a#One');
    expect(AudioSystem.getTargetDataLine(stereo16, infos[2]).getFormat()).toBe(stereo16);
    expect(() => AudioSystem.getClip(infos[2])).toThrow('Line unsupported: interface Clip');
  });

  test('is found without asking later providers', () => {
    const [later] = setUp();
    AudioSystem.getClip();
    expect(later.getMixerInfo).not.toHaveBeenCalled();
  });
});

test('with no such line, the error lists the mixers, the reasons and the cure', () => {
  expect(() => AudioSystem.getClip()).toThrow(
    /^No line matching interface Clip is supported. There are no mixers.\nImport 'sampled'/,
  );
  register('a', ['Mic']);
  register('b', []);
  expect(() => AudioSystem.getClip()).toThrow(/The mixers are: a#Mic.\nb found no server.\n.*OfflineMixer/);
  expect(() => AudioSystem.getMixer(new Mixer.Info('x', '', '', '1.0'))).toThrow('Mixer not supported: x, version 1.0');
  expect(() => AudioSystem.getLine(null)).toThrow(core.NullPointerException);
  expect(() => AudioSystem.getLine(Clip)).toThrow('new Line.Info(Clip)');
});

test('queries cover all mixers', () => {
  expect(AudioSystem.isLineSupported(Port.Info.SPEAKER)).toBe(false);
  register('a', ['Mic', 'One']);
  expect(AudioSystem.isLineSupported(new DataLine.Info(Clip, stereo16))).toBe(true);
  expect(AudioSystem.getSourceLineInfo(new Line.Info(DataLine)).map((info) => info.getLineClass())).toEqual([
    SourceDataLine,
    Clip,
  ]);
  expect(AudioSystem.getTargetLineInfo(new Line.Info(TargetDataLine))).toHaveLength(2);
});
