import { FlippedStream } from '../toy-providers.js';
import { altered, converterWith } from './alterations.js';
import { streamFaults } from './streams.js';

const converterOf = (Stream) =>
  converterWith({ convert: (format, source) => new Stream(new FlippedStream(format, source)) });

export const converters = [
  ...streamFaults.map(([rule, fault, text, Stream]) => [rule, fault, text, () => converterOf(Stream)]),
  [
    'queries-agree',
    'makes another format than it offers',
    /Asked for PCM_UNSIGNED, it made PCM_SIGNED/,
    () => converterWith({ convert: (_format, source) => source }),
  ],
  [
    'queries-agree',
    'lists an encoding with no format',
    /getTargetFormats has 0 formats/,
    () => converterWith({ getTargetFormats: () => [] }),
  ],
  [
    'foreign-input',
    'converts what it says it cannot',
    /returned a stream/,
    () =>
      converterWith({
        getAudioInputStream(target, source) {
          return this.isConversionSupported(target, source.getFormat())
            ? this.sound.getAudioInputStream(target, source)
            : source;
        },
      }),
  ],
  [
    'lazy',
    'reads ahead',
    /getAudioInputStream read from the source/,
    () =>
      converterWith({
        convert: (format, source) => (source.readNBytesSync(4), new FlippedStream(format, source)),
      }),
  ],
  [
    'true-length',
    'overstates its length',
    /It states 1 frame, and gives 0/,
    () =>
      converterWith({
        convert: (format, source) => new FlippedStream(format, source, source.getFrameLength() + 1),
      }),
  ],
  [
    'any-source',
    'takes a short read for the end',
    /From a pipe: The audio ends too early/,
    () =>
      converterWith({
        convert: (format, source) =>
          altered(new FlippedStream(format, source), {
            *nextBlock() {
              const block = this.isOver ? null : yield* this.sound.nextBlock();
              this.isOver = !block || block.length < 1024;
              return block;
            },
          }),
      }),
  ],
  [
    'damaged-input',
    'trusts the stated length',
    /It threw RangeError/,
    () =>
      converterWith({
        convert: (format, source) =>
          altered(new FlippedStream(format, source), {
            *nextBlock() {
              const block = yield* this.sound.nextBlock();
              if (!block && source.getFrameLength() > 0) throw new RangeError('Offset is outside the bounds');
              return block;
            },
          }),
      }),
  ],
  [
    'partly-read',
    'states the whole length',
    /It states 1 frame, and gives 0/,
    () =>
      converterWith({
        convert: (format, source) => new FlippedStream(format, source, source.getFrameLength()),
      }),
  ],
  [
    'keeps-duration',
    'loses the last frame',
    /It gives 0 frames, where 1 are due/,
    () =>
      converterWith({
        convert: (format, source) =>
          new FlippedStream(
            format,
            source,
            source.getFrameLength() > 0 ? source.getFrameLength() - 1 : source.getFrameLength(),
          ),
      }),
  ],
];
