import type { Random } from './random.js';
import { float, formatOf, getters, int, near, shape, type Shape, text } from './values.js';

const LINES = ['Line', 'DataLine', 'Clip', 'SourceDataLine', 'TargetDataLine', 'Port', 'Mixer'];
const PORTS = ['MICROPHONE', 'LINE_IN', 'COMPACT_DISC', 'SPEAKER', 'HEADPHONE', 'LINE_OUT'];
const FLOAT_TYPES = 'MASTER_GAIN AUX_SEND AUX_RETURN REVERB_SEND REVERB_RETURN VOLUME PAN BALANCE SAMPLE_RATE';

export function infos(r: Random) {
  const base: Shape = shape(r);
  const usualLine = r.pick(...LINES);
  const line = () => r.mostly(r.pick(usualLine, usualLine, r.pick(...LINES)), 'null');
  const format = () => r.mostly(formatOf(near(r, base)), 'null');
  const size = () => r.mostly(r.pick(-1, -1, 0, 100, 4096), -2);
  const dataInfo = () =>
    r.pick(
      `new DataLine.Info(${line()}, ${format()})`,
      `new DataLine.Info(${line()}, ${format()}, ${size()})`,
      `new DataLine.Info(${line()}, ${r.mostly(`[${r.times(0, 3, format).join(', ')}]`, 'null')}, ${size()}, ${size()})`,
    );
  const portInfo = () =>
    r.pick(
      `Port.Info.${r.pick(...PORTS)}`,
      `new Port.Info(${r.mostly('Port', line())}, ${r.pick('"SPEAKER"', text(r))}, ${r.bool()})`,
    );
  const lineInfo = () => `new Line.Info(${line()})`;
  const make = r.pick(dataInfo, dataInfo, portInfo, lineInfo);
  const other = () => r.mostly(r.pick(make, make, dataInfo, portInfo, lineInfo)(), 'null');
  return [
    `x = ${make()}`,
    ...getters('x', 'toString getLineClass'),
    ...(make === portInfo ? [...getters('x', 'getName isSource'), `x.equals(${r.pick('x', other())})`] : []),
    ...(make === dataInfo ? getters('x', 'getFormats getMinBufferSize getMaxBufferSize') : []),
    ...(make === dataInfo ? [`x.isFormatSupported(${format()})`] : []),
    ...r.times(3, 3, () => [`y = ${other()}`, 'x.matches(y)', 'y.matches(x)']).flat(),
  ];
}

function typeOf(r: Random, owner: string, constants: string) {
  const made = `new ${owner}.Type(${text(r)})`;
  return r.mostly(constants ? r.pick(`${owner}.Type.${r.pick(...constants.split(' '))}`, made) : made, 'null');
}

function floatControl(r: Random) {
  const value = (min: number, max: number) => r.mostly(`${r.int(min * 10, max * 10) / 10}f`, float(r));
  const labels = r.bool() ? [] : [text(r), text(r), text(r)];
  const args = [value(-9, -2), value(2, 9), float(r), int(r), value(-3, 3), text(r), ...labels];
  const change = () => r.pick(`x.setValue(${value(-9, 9)})`, `x.shift(${value(-9, 9)}, ${value(-9, 9)}, ${int(r)})`);
  return [
    `x = new FloatControl(${typeOf(r, 'FloatControl', FLOAT_TYPES)}, ${args.join(', ')})`,
    ...getters('x', 'getMinimum getMaximum getPrecision getUpdatePeriod getUnits getMinLabel getMidLabel getMaxLabel'),
    ...r.times(1, 4, () => [change(), 'x.getValue()']).flat(),
    'x.toString()',
  ];
}

function booleanControl(r: Random) {
  const args = [typeOf(r, 'BooleanControl', 'MUTE APPLY_REVERB'), r.bool(), ...(r.bool() ? [] : [text(r), text(r)])];
  return [
    `x = new BooleanControl(${args.join(', ')})`,
    `x.getStateLabel(${r.bool()})`,
    'x.toString()',
    `x.setValue(${r.bool()})`,
    ...getters('x', 'getValue toString'),
  ];
}

function enumControl(r: Random) {
  const value = () =>
    r.pick(text(r), `${r.int(0, 2)}`, 'AudioFormat.Encoding.ULAW', 'new AudioFormat.Encoding("ULAW")');
  const values = r.mostly(`[${r.times(0, 5, value).join(', ')}]`, 'null');
  return [
    `x = new EnumControl(${typeOf(r, 'EnumControl', 'REVERB')}, ${values}, ${value()})`,
    ...r.times(1, 3, () => [`x.setValue(${value()})`, 'x.getValue()']).flat(),
    ...getters('x', 'getValues toString'),
  ];
}

function compoundControl(r: Random) {
  const member = () => r.mostly(r.pick(booleanControl, enumControl)(r)[0].slice('x = '.length), 'null');
  const members = r.mostly(`[${r.times(0, 3, member).join(', ')}]`, 'null');
  const made = `x = new CompoundControl(${typeOf(r, 'CompoundControl', '')}, ${members})`;
  return [made, ...getters('x', 'getMemberControls toString')];
}

export const controls = (r: Random) => [
  ...r.pick(floatControl, floatControl, booleanControl, enumControl, compoundControl)(r),
  `x.getType().equals(${r.pick('x.getType()', 'BooleanControl.Type.MUTE', 'new BooleanControl.Type("Mute")', 'null')})`,
];

function event(r: Random) {
  const type = typeOf(r, 'LineEvent', 'OPEN CLOSE START STOP');
  return [
    'line = new NamedLine("a line")',
    `x = new LineEvent(${r.mostly('line', 'null')}, ${type}, ${int(r)})`,
    ...getters('x', 'toString getType getFramePosition'),
    'same(x.getLine(), line)',
    'same(x.getSource(), line)',
    'x.getType().equals(LineEvent.Type.STOP)',
  ];
}

function mixerInfo(r: Random) {
  const made = `new Mixer.Info(${r.times(4, 4, () => text(r)).join(', ')})`;
  const calls = getters('x', 'toString getName getVendor getDescription getVersion');
  return [`x = ${made}`, ...calls, `x.equals(${r.pick('x', made)})`];
}

function reverbType(r: Random) {
  const made = `new ReverbType(${[text(r), int(r), float(r), int(r), float(r), int(r)].join(', ')})`;
  return [
    `x = ${made}`,
    ...getters('x', 'toString getName getEarlyReflectionDelay getEarlyReflectionIntensity'),
    ...getters('x', 'getLateReflectionDelay getLateReflectionIntensity getDecayTime'),
    `x.equals(${r.pick('x', made)})`,
  ];
}

export const descriptions = (r: Random) => r.pick(event, mixerInfo, reverbType)(r);
