import { AudioFileFormat, AudioFormat } from 'sampled';
import { type Difference, pcm, throws } from './difference.js';

const NUMBER = /(\d+\.\d+E-?\d+)/;

export const language: Difference[] = [
  {
    name: 'Calls that can wait',
    example: ['resultType(new ByteArrayInputStream(zeros(1)), "read")'],
    jdk: 'int',
    ours: 'Promise',
  },
  {
    name: 'A blocking call that depends on another thread',
    example: ['blockingRead()'],
    jdk: 7,
    ours: throws('IOException'),
  },
  {
    name: 'Overriding `read` or `write`',
    example: ['overridingRead().read()'],
    jdk: 7,
    ours: throws('IllegalStateException'),
  },
  {
    name: '`long`',
    example: ['text(new LineEvent(new NamedLine(""), null, 9007199254740993L).getFramePosition())'],
    jdk: '9007199254740993',
    ours: '9007199254740992',
  },
  { name: '`File`', example: ['hasClass("File")'], jdk: true, ours: false },
  { name: '`AudioPermission`', example: ['hasClass("AudioPermission")'], jdk: true, ours: false },
  {
    name: 'Changing the map from `properties()`',
    example: [`${pcm(16)}.properties().clear()`],
    jdk: throws('UnsupportedOperationException'),
    ours: null,
  },
  {
    name: '`==` on encodings and types',
    example: ['same(new AudioFormat.Encoding("ULAW"), AudioFormat.Encoding.ULAW)'],
    jdk: false,
    ours: true,
    allows: ({ method, args: [a, b], ours }) =>
      method === 'same' &&
      ours === true &&
      (a instanceof AudioFormat.Encoding || a instanceof AudioFileFormat.Type) &&
      a.equals(b),
  },
  {
    name: 'Printing very large and very small floats',
    example: ['new FloatControl(null, 0f, 536870912f, 1f, 1, 0f, "").toString()'],
    jdk: 'null control with current value: 0.0  (range: 0.0 - 5.3687091E8)',
    ours: 'null control with current value: 0.0  (range: 0.0 - 5.368709E8)',
    allows({ method, jdk, ours }) {
      if (method !== 'toString' || typeof jdk !== 'string' || typeof ours !== 'string') return false;
      const [theirs, mine] = [jdk, ours].map((text) => text.split(NUMBER));
      const isSameFloat = (a: string, b: string) => Math.fround(+a) === Math.fround(+b) && b.length <= a.length;
      const isFar = (text: string) => +text >= 2 ** 24 || +text < 2 ** -24;
      const fits = (text: string, i: number) =>
        text === mine[i] || (i % 2 && isFar(text) && isSameFloat(text, mine[i]));
      return theirs.length === mine.length && theirs.every(fits);
    },
  },
];
