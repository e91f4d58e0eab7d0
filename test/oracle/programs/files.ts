import { run } from '../interpreter.js';
import { streamOf } from './conversions.js';
import type { Random } from './random.js';
import { inputCalls } from './streams.js';
import { frameSizeOf, getters, shape } from './values.js';

const fileType = (r: Random) => `AudioFileFormat.Type.${r.mostly(r.pick('WAVE', 'AIFF', 'AU'), 'AIFC', 'SND')}`;

function anyStream(r: Random) {
  const [format, frameCount] = [shape(r), r.int(0, 8)];
  return streamOf(r, { ...format, rate: r.mostly(format.rate, 22_254.546875) }, frameCount, r.mostly(frameCount, -1));
}

/** All that either side can say of the file in `b`. */
function readingCalls(r: Random) {
  const source = () => r.pick('new ByteArrayInputStream(b)', 'file(b)');
  return [
    `h = AudioSystem.getAudioFileFormat(${source()})`,
    ...getters('h', 'getType getFormat getFrameLength getByteLength'),
    `s = AudioSystem.getAudioInputStream(${source()})`,
    ...getters('s', 'getFormat getFrameLength available readAllBytes close'),
  ];
}

export function writing(r: Random) {
  const type = r.chance(97) ? fileType(r) : r.pick('null', 'new AudioFileFormat.Type("X", "x")');
  return [
    `s = ${r.chance(98) ? anyStream(r) : 'null'}`,
    r.pick(`AudioSystem.isFileTypeSupported(${type}${r.pick('', ', s')})`, 'AudioSystem.getAudioFileTypes(s)'),
    `${r.chance(30) ? 'saved' : 'written'}(s, ${type})`,
  ];
}

export const filesFromJdk = (r: Random) => [
  `b = fromJdk(written(${anyStream(r)}, ${fileType(r)}))`,
  ...readingCalls(r),
];

/** The file is written now and becomes part of the program, so a change to a writer calls for a new recording. */
export async function filesFromUs(r: Random) {
  const { value: step } = await run([`written(${anyStream(r)}, ${fileType(r)})`], [], 'unused', 'sync').next();
  return [`b = hex("${step.ours}")`, ...readingCalls(r)];
}

export function fileStreams(r: Random) {
  const format = { ...shape(r), encoding: 'PCM_SIGNED', bits: r.pick(8, 16, 24), channels: r.int(1, 2) };
  const source = r.pick('new ByteArrayInputStream(b)', 'file(b)', 'new BufferedInputStream(trickle(b, 999))');
  return [
    `b = fromJdk(written(${streamOf(r, format, r.int(0, 16))}, AudioFileFormat.Type.${r.pick('WAVE', 'AIFF', 'AU')}))`,
    `s = AudioSystem.getAudioInputStream(${source})`,
    ...inputCalls(r, frameSizeOf(format)),
    's.close()',
  ];
}

export function foreignFiles(r: Random) {
  const start = r.pick('', 'RIFF', 'RIFF\0\0\0\0WAVE', 'FORM\0\0\0\x04AIFF', '.snd', 'hello');
  const bytes = `hex("${Buffer.from(start + '\0'.repeat(r.pick(0, r.int(0, 40))), 'latin1').toString('hex')}")`;
  return [
    `s = new ByteArrayInputStream(${bytes})`,
    `AudioSystem.${r.pick('getAudioFileFormat', 'getAudioInputStream')}(${r.mostly('s', 'null', 'newFile()')})`,
    's.available()',
  ];
}
