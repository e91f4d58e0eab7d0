import { describe, expect, test } from 'vitest';
import * as core from '@sampled/core';

const { AudioFormat, BooleanControl, Clip, CompoundControl, Control, DataLine, EnumControl, FloatControl } = core;
const { Line, LineEvent, Mixer, OfflineMixer, Port, ReverbType, SourceDataLine, TargetDataLine } = core;
const { IllegalArgumentException, NullPointerException } = core;

// Every expected value here is what JDK 17 gave for the same calls.

const cd = new AudioFormat(44_100, 16, 2, true, false);
const anyRate = new AudioFormat(-1, 16, 2, true, false);

describe('line infos', () => {
  const withCd = `supporting format ${cd}`;
  const rows = [
    [new Line.Info(Line), '1111111111111111', 'interface Line'],
    [new Line.Info(DataLine), '0111111111100001', 'interface DataLine'],
    [new Line.Info(Clip), '0011111111000001', 'interface Clip'],
    [new DataLine.Info(Clip, null), '0001111111000001', 'interface Clip'],
    [new DataLine.Info(Clip, cd), '0000111111000000', `interface Clip ${withCd}`],
    [new DataLine.Info(Clip, anyRate), '0000010100000000', `interface Clip supporting format ${anyRate}`],
    [new DataLine.Info(Clip, cd, 100), '0000111110000000', `interface Clip ${withCd}, and buffers of 100 to 100 bytes`],
    [
      new DataLine.Info(Clip, [cd, anyRate], 50, 200),
      '0000010100000000',
      'interface Clip supporting 2 audio formats, and buffers of 50 to 200 bytes',
    ],
    [
      new DataLine.Info(Clip, [cd], -1, 150),
      '0000110111000000',
      `interface Clip ${withCd}, and buffers of up to 150 bytes`,
    ],
    [
      new DataLine.Info(Clip, [cd], 120, -1),
      '0000111111000000',
      `interface Clip ${withCd}, and buffers of at least 120 bytes`,
    ],
    [new DataLine.Info(DataLine, cd), '0000111111100000', `interface DataLine ${withCd}`],
    [new Line.Info(Port), '0000000000011110', 'interface Port'],
    [Port.Info.SPEAKER, '0000000000001100', 'SPEAKER target port'],
    [new Port.Info(Port, 'SPEAKER', false), '0000000000001100', 'SPEAKER target port'],
    [new Port.Info(Port, 'SPEAKER', true), '0000000000000010', 'SPEAKER source port'],
    [new DataLine.Info(Clip, null, 5, 9), '0001110010000001', 'interface Clip, and buffers of 5 to 9 bytes'],
  ];

  test.each(rows)('%s matches and prints as on the JDK', (info, matches, text) => {
    expect(rows.map(([other]) => Number(info.matches(other))).join('')).toBe(matches);
    expect(String(info)).toBe(text);
    expect(info.matches(null)).toBe(false);
  });

  test('nulls', () => {
    expect(new Line.Info(null).getLineClass()).toBe(Line);
    expect(() => new DataLine.Info(Clip, cd).isFormatSupported(null)).toThrow(NullPointerException);
    expect(new DataLine.Info(Clip, null).isFormatSupported(null)).toBe(false);
  });

  test('the list of formats is copied both ways', () => {
    const formats = [cd];
    const info = new DataLine.Info(Clip, formats, -1, -1);
    formats.pop();
    info.getFormats().pop();
    expect(info.getFormats()).toEqual([cd]);
  });

  test('a class stands for the interfaces that it implements', () => {
    const clipClass = new OfflineMixer(cd).getLine(new Line.Info(Clip)).constructor;
    const matches = [Line, DataLine, Clip, Port, Mixer].map((kind) =>
      new Line.Info(kind).matches(new Line.Info(clipClass)),
    );
    expect(matches).toEqual([true, true, true, false, false]);
    expect(new Line.Info(clipClass).matches(new Line.Info(Clip))).toBe(false);
  });
});

test('instanceof tells the line interfaces apart', () => {
  const mixer = new OfflineMixer(cd);
  const kinds = [Clip, SourceDataLine, TargetDataLine, Port, Mixer, DataLine, Line];
  const values = [...kinds.slice(0, 4).map((kind) => mixer.getLine(new Line.Info(kind))), mixer, {}, null, 'Clip'];
  const table = values.map((value) => kinds.map((kind) => Number(value instanceof kind)).join(''));
  expect(table).toEqual(['1000011', '0100011', '0010011', '0001001', '0000101', '0000000', '0000000', '0000000']);
});

test('constants print as on the JDK', () => {
  const names = [FloatControl, BooleanControl, EnumControl, LineEvent].flatMap(({ Type }) => Object.values(Type));
  expect(names.join()).toBe(
    'Master Gain,AUX Send,AUX Return,Reverb Send,Reverb Return,Volume,Pan,Balance,Sample Rate,' +
      'Mute,Apply Reverb,Reverb,Open,Close,Start,Stop',
  );
  expect(Object.values(Port.Info).join()).toBe(
    'MICROPHONE source port,LINE_IN source port,COMPACT_DISC source port,' +
      'SPEAKER target port,HEADPHONE target port,LINE_OUT target port',
  );
});

test.each([
  ['Tone', () => new CompoundControl.Type('Tone')],
  ['Skip', () => new LineEvent.Type('Skip')],
  ['n, version 1.0', () => new Mixer.Info('n', 'v', 'd', '1.0')],
  ['x source port', () => new Port.Info(Port, 'x', true)],
  [
    'Hall, early reflection delay 1 ns, early reflection intensity 2.5 dB, late deflection delay 3 ns, ' +
      'late reflection intensity -4.0 dB, decay time 5',
    () => new ReverbType('Hall', 1, 2.5, 3, -4, 5),
  ],
])('%s equals only itself', (text, make) => {
  const [one, other] = [make(), make()];
  expect([String(one), one.equals(one), one.equals(other), one.equals(null)]).toEqual([text, true, false, false]);
  expect(one.hashCode()).toBe(one.hashCode());
  expect(one.hashCode()).not.toBe(other.hashCode());
});

describe('controls', () => {
  class Knob extends FloatControl {}
  class Switch extends BooleanControl {}
  class Choice extends EnumControl {}
  class Group extends CompoundControl {}
  const knob = (min, max, value) => new Knob(FloatControl.Type.VOLUME, min, max, 0.5, 3, value, 'u');

  test('FloatControl', () => {
    const control = knob(0, 1, 0.1);
    expect(String(control)).toBe('Volume control with current value: 0.1 u (range: 0.0 - 1.0)');
    expect([control.getValue(), control.getMinLabel(), control instanceof Control]).toEqual([
      Math.fround(0.1),
      '',
      true,
    ]);
    expect(() => knob(2, 1, 1)).toThrow('Minimum value 2.0 exceeds maximum value 1.0.');
    expect(() => knob(0, 1, -1)).toThrow('Initial value -1.0 smaller than allowable minimum value 0.0.');
    expect(() => knob(0, 1, 2)).toThrow('Initial value 2.0 exceeds allowable maximum value 1.0.');
    expect(() => control.shift(5, 1, 1)).toThrow('Requested value 5.0 exceeds allowable maximum value 1.0.');
    expect(() => control.shift(0, -5, 1)).toThrow(IllegalArgumentException);
    control.shift(0, 1, -1);
    expect(control.getValue()).toBe(1);
  });

  test('BooleanControl, EnumControl and CompoundControl', () => {
    const mute = new Switch(BooleanControl.Type.MUTE, true);
    expect(String(mute)).toBe('Mute control with current value: true');
    expect(String(new Switch(BooleanControl.Type.APPLY_REVERB, false, 'on', 'off'))).toMatch(/value: off$/);
    const choice = new Choice(EnumControl.Type.REVERB, ['a', 'b'], 'z');
    expect(String(choice)).toBe('Reverb control with current value: z');
    expect(() => choice.setValue('q')).toThrow('Requested value q is not supported.');
    expect(() => choice.setValue(null)).toThrow(NullPointerException);
    choice.setValue('b');
    expect([choice.getValue(), choice.getValues()]).toEqual(['b', ['a', 'b']]);
    const group = new Group(new CompoundControl.Type('Tone'), [mute, choice]);
    expect(String(group)).toBe('Tone control containing [Mute, Reverb] controls');
  });
});

test('LineEvent', () => {
  expect(String(new LineEvent({ toString: () => 'L' }, LineEvent.Type.STOP, 0))).toBe('Stop event from line L');
  expect(() => new LineEvent(null, LineEvent.Type.OPEN, 0)).toThrow(IllegalArgumentException);
});
