import { AudioFileFormat, AudioFormat } from '@sampled/core';
import { pcm, Relay, TOY } from '../toy-providers.js';
import { readerWith } from './alterations.js';
import { streamFaults } from './streams.js';

export const readerOf = (Stream) =>
  readerWith({
    *openStream(input) {
      const stream = yield* this.sound.openStream(input);
      return stream && new Stream(stream);
    },
  });

const readerWhoseHeader = (change) =>
  readerWith({
    *readHeader(input) {
      const header = yield* this.sound.readHeader(input);
      return header && change(header.getFormat(), header.getFrameLength(), input);
    },
  });

export const readers = [
  ...streamFaults.map(([rule, fault, text, Stream]) => [rule, fault, text, () => readerOf(Stream)]),
  [
    'foreign-input',
    'takes any file',
    /took it for TOY/,
    () =>
      readerWith({
        *readHeader() {
          return new AudioFileFormat(TOY, pcm(), 0);
        },
      }),
  ],
  [
    'foreign-input',
    'reads past a short file',
    /It threw RangeError/,
    () =>
      readerWith({
        *readHeader(input) {
          new DataView((yield* input.peek(4)).slice().buffer).getUint32(0);
          return yield* this.sound.readHeader(input);
        },
      }),
  ],
  [
    'header-agrees',
    'overstates the length',
    /The header says 1 frame, and the stream gives 0/,
    () => readerWhoseHeader((format, frames) => new AudioFileFormat(TOY, format, frames + 1)),
  ],
  [
    'header-agrees',
    'gives the duration in milliseconds',
    /The duration is/,
    () => readerWhoseHeader((format, frames) => new AudioFileFormat(TOY, format, frames, { duration: frames / 8 })),
  ],
  [
    'true-length',
    'has a stream that overstates its length',
    /It states 1 frame, and gives 0/,
    () =>
      readerOf(
        class extends Relay {
          getFrameLength() {
            return super.getFrameLength() + 1;
          }
        },
      ),
  ],
  [
    'any-source',
    'takes an unknown size for an empty file',
    /From a pipe: The audio ends too early/,
    () =>
      readerWhoseHeader(
        (format, frames, input) => new AudioFileFormat(TOY, format, input.getLength() < 0 ? 0 : frames),
      ),
  ],
  [
    'damaged-input',
    'believes any channel count',
    /It opened as .* 0 channels|states a length of NaN/,
    () => readerWith({ formatFor: (channels) => pcm(channels) }),
  ],
  [
    'round-trip',
    'has the byte order wrong',
    /Frame 0, channel 0 is 0.0078125, not 0.0000305/,
    () =>
      readerWith({
        formatFor(channels) {
          return new AudioFormat(8000, 16, this.sound.formatFor(channels).getChannels(), true, true);
        },
      }),
  ],
];
