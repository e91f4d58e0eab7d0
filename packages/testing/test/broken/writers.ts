import { AudioInputStream, framesLeft, readSome, transfer, waitFor } from '@sampled/core';
import { pcm, toyHeader } from '../toy-providers.js';
import { writerWith } from './alterations.js';

export const writers = [
  [
    'queries-agree',
    'reads in a query',
    /A query read from the stream/,
    () =>
      writerWith({
        getAudioFileTypes(stream) {
          stream?.readNBytesSync(4);
          return this.sound.getAudioFileTypes(stream);
        },
      }),
  ],
  [
    'queries-agree',
    'offers what it then refuses',
    /It threw Error: mono only/,
    () =>
      writerWith({
        *writeTo(stream, type, output) {
          if (stream.getFormat().getChannels() > 1) throw new Error('mono only');
          yield* this.sound.writeTo(stream, type, output);
        },
      }),
  ],
  [
    'foreign-input',
    'throws at an unknown encoding',
    /It threw TypeError/,
    () =>
      writerWith({
        getAudioFileTypes(stream) {
          if (stream && !/^(PCM_|.LAW)/.test(stream.getFormat().getEncoding())) throw new TypeError('not in the table');
          return this.sound.getAudioFileTypes(stream);
        },
      }),
  ],
  [
    'round-trip',
    'calls stereo mono',
    /has 1 channel at 8000 Hz, not 2 channels/,
    () =>
      writerWith({
        *writeTo(stream, type, output) {
          yield* this.sound.writeTo(new AudioInputStream(stream, pcm(1), -1), type, output);
        },
      }),
  ],
  [
    'round-trip',
    'writes a known type that nothing reads',
    /UnsupportedAudioFileException/,
    () =>
      writerWith({
        *writeTo(stream, type, output) {
          yield* output.writeBytes(Uint8Array.of(0));
          yield* this.sound.writeTo(stream, type, output);
        },
      }),
  ],
  [
    'true-length',
    'writes 0 for an unknown length',
    /The file states 0 frames/,
    () =>
      writerWith({
        *writeTo(stream, _type, output) {
          yield* output.writeBytes(toyHeader(stream.getFormat().getChannels(), Math.max(0, framesLeft(stream))));
          yield* transfer(stream, output);
        },
      }),
  ],
  [
    'true-length',
    'states the whole length of a stream that was partly read',
    /The file states 1 frame, not 0/,
    () =>
      writerWith({
        *writeTo(stream, _type, output) {
          yield* output.writeBytes(toyHeader(stream.getFormat().getChannels(), stream.getFrameLength()));
          yield* transfer(stream, output);
        },
      }),
  ],
  [
    'any-source',
    'reads only once',
    /From a pipe: The audio ends too early/,
    () =>
      writerWith({
        *writeTo(stream, _type, output) {
          const all = new Int8Array(1 << 16);
          yield* output.writeBytes(toyHeader(stream.getFormat().getChannels(), -1));
          yield* output.writeFrom(all, 0, Math.max(0, yield* readSome(stream, all, 0, all.length)));
        },
      }),
  ],
  [
    'twins-agree',
    'writes nothing when it blocks',
    /With writeSync, 0 bytes against 8/,
    () =>
      writerWith({
        *writeTo(stream, type, output) {
          if (
            yield* waitFor(
              () => true,
              () => false,
            )
          )
            yield* this.sound.writeTo(stream, type, output);
        },
      }),
  ],
  [
    'closing',
    'closes the stream',
    /It closed the stream/,
    () =>
      writerWith({
        *writeTo(stream, type, output) {
          yield* this.sound.writeTo(stream, type, output);
          stream.close();
        },
      }),
  ],
  [
    'reports-failure',
    'swallows a failure',
    /as if all were well/,
    () =>
      writerWith({
        *writeTo(stream, type, output) {
          try {
            yield* this.sound.writeTo(stream, type, output);
          } catch {
            // The fault.
          }
        },
      }),
  ],
];
