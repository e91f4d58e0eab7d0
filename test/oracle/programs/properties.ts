import type { Random } from './random.js';

const SPACES = ['', '', ' ', '\t', '\f', '  '];
const BREAKS = ['\n', '\n', '\r\n', '\r'];
const WORDS = ['a', 'b', 'javax.sound.sampled.Clip', 'é', '#', '!', '=', ':', ' ', '0', 'u'];
const ESCAPES = [
  '\\ ',
  '\\=',
  '\\:',
  '\\\\',
  '\\t',
  '\\n',
  '\\r',
  '\\f',
  '\\b',
  '\\#',
  '\\u0041',
  '\\u20aC',
  '\\u0020',
];

export function propertyFiles(r: Random) {
  const space = () => r.pick(...SPACES);
  const odd = () =>
    r.pick(`\\${r.pick(...BREAKS)}${space()}`, '\\', r.mostly(space(), '\\u12', '\\uu0041', '\xa0', '\x85'));
  const word = () =>
    r.times(0, 4, () => r.pick(r.pick(...WORDS), r.pick(...WORDS), r.pick(...ESCAPES), odd())).join('');
  const entry = () => space() + word() + space() + r.pick('=', '=', ':', ' ', '') + space() + word();
  const line = () => r.pick(entry(), entry(), entry(), space(), space() + r.pick('#', '!') + word());
  const text = r.times(0, 4, () => line() + r.pick(...BREAKS)).join('') + r.pick('', line());
  return [`properties(hex("${Buffer.from(text, r.mostly('latin1', 'utf8')).toString('hex')}"))`];
}
