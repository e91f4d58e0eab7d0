import {
  AudioFileFormat,
  AudioFormat,
  AudioInputStream,
  Clip,
  framesLeft,
  readSome,
  SourceDataLine,
  TargetDataLine,
  transfer,
  waitFor,
} from '@sampled/core';
import {
  FlippedStream,
  pcm,
  Relay,
  TOY,
  ToyConverter,
  toyHeader,
  ToyMixers,
  ToyReader,
  ToyWriter,
} from './toy-providers.js';

/** The object, with some methods replaced. `this.sound` has the ones it had. */
export function altered(object, methods) {
  const sound = Object.fromEntries(Object.keys(methods).map((name) => [name, object[name].bind(object)]));
  return Object.assign(object, methods, { sound });
}

export const readerWith = (methods) => altered(new ToyReader(), methods);
export const writerWith = (methods) => altered(new ToyWriter(), methods);
export const converterWith = (methods) => altered(new ToyConverter(), methods);

/** Each row is the rule, the fault, what the message says, and the broken thing. */
const streamFaults = [
  [
    'whole-frames',
    'returns part of a frame',
    /returned \d+, with frames of 2 bytes/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return length === 1 ? 1 : yield* super.readInto(bytes, offset, length);
      }
    },
  ],
  [
    'whole-frames',
    'ignores the offset',
    /wrote outside that range/,
    class extends Relay {
      *readInto(bytes, _offset, length) {
        return yield* super.readInto(bytes, 0, length);
      }
    },
  ],
  [
    'whole-frames',
    'drops what a small read has no room for',
    /Against large reads/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        const count = yield* super.readInto(bytes, offset, length);
        if (length < 16) yield* this.inner.skipOver(this.frameSize);
        return count;
      }
    },
  ],
  [
    'whole-frames',
    'returns 0 at the end',
    /every read returns 0/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return Math.max(0, yield* super.readInto(bytes, offset, length));
      }
    },
  ],
  [
    'available',
    'has nothing available',
    /available\(\) is 0, with 2 bytes left/,
    class extends Relay {
      available() {
        return 0;
      }
    },
  ],
  [
    'available',
    'delivers less than is available',
    /A read of the \d+ bytes available returned 64/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return yield* super.readInto(bytes, offset, Math.min(length, 64));
      }
    },
  ],
  [
    'twins-agree',
    'blocks for another result than it awaits',
    /With readSync/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        return (yield* waitFor(
          () => true,
          () => false,
        ))
          ? yield* super.readInto(bytes, offset, length)
          : -1;
      }
    },
  ],
  [
    'twins-agree',
    'loses a read at a wait that cannot block',
    /With readSync/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        const count = yield* super.readInto(bytes, offset, length);
        yield* waitFor(() => {});
        return count;
      }
    },
  ],
  [
    'skip',
    'skips nothing and says it did',
    /After skip returned 2/,
    class extends Relay {
      *skipOver(byteCount) {
        return Math.min(this.available(), byteCount - (byteCount % this.frameSize));
      }
    },
  ],
  [
    'mark-reset',
    'forgets to go back',
    /After reset: /,
    class extends Relay {
      markSupported() {
        return true;
      }
      reset() {}
    },
  ],
  [
    'closing',
    'leaves its source open',
    /still open/,
    class extends Relay {
      close() {}
    },
  ],
  [
    'reports-failure',
    'takes a failure for the end',
    /No exception came: The audio ends too early/,
    class extends Relay {
      *readInto(bytes, offset, length) {
        try {
          return yield* super.readInto(bytes, offset, length);
        } catch (error) {
          if (error.message.includes('await')) throw error;
          return -1;
        }
      }
    },
  ],
];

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

const readers = [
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

const writers = [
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

const converterOf = (Stream) =>
  converterWith({ convert: (format, source) => new Stream(new FlippedStream(format, source)) });

const converters = [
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

export function mixersWhoseLines(kind, methods) {
  const provider = new ToyMixers();
  altered(provider.mixer, {
    getLine(info) {
      const line = this.sound.getLine(info);
      return line instanceof kind ? altered(line, methods) : line;
    },
  });
  return provider;
}

const mixers = [
  [
    'queries-agree',
    'denies its own mixer',
    /isMixerSupported is false/,
    () =>
      altered(new ToyMixers(), {
        isMixerSupported: () => false,
        getMixer() {
          return this.mixer;
        },
      }),
  ],
  [
    'foreign-input',
    "takes another provider's info",
    /getMixer took another/,
    () =>
      altered(new ToyMixers(), {
        getMixer() {
          return this.mixer;
        },
      }),
  ],
  [
    'open-close',
    'sends each event twice',
    /The events are Open, Open, Close, Close/,
    () =>
      mixersWhoseLines(Clip, {
        addLineListener(listener) {
          this.sound.addLineListener(listener);
          this.sound.addLineListener((event) => listener.update(event));
        },
      }),
  ],
  [
    'controls',
    'denies a control that it lists',
    /isControlSupported is false/,
    () => mixersWhoseLines(Clip, { isControlSupported: () => false }),
  ],
  [
    'whole-frames',
    'rounds a write down',
    /A call for 1 byte returned 0/,
    () =>
      mixersWhoseLines(SourceDataLine, {
        write(bytes, offset, length) {
          return this.sound.write(bytes, offset, length - (length % this.getFormat().getFrameSize()));
        },
      }),
  ],
  [
    'clip-plays',
    "has a drain that doesn't wait",
    /After drain, its position is \d+/,
    () => mixersWhoseLines(Clip, { drain: async () => {} }),
  ],
  [
    'source-line-plays',
    'counts frames for bytes',
    /A write of 2 bytes returned 1/,
    () =>
      mixersWhoseLines(SourceDataLine, {
        async write(...range) {
          return (await this.sound.write(...range)) / this.getFormat().getFrameSize();
        },
      }),
  ],
  [
    'target-line-records',
    'reads only what is there',
    /A read of 2 bytes returned 0/,
    () =>
      mixersWhoseLines(TargetDataLine, {
        read(bytes, offset, length) {
          return this.sound.read(bytes, offset, Math.min(length, this.available()));
        },
      }),
  ],
  [
    'twins-agree',
    'has a writeSync that takes nothing',
    /the Sync twin returned 0/,
    () => mixersWhoseLines(SourceDataLine, { writeSync: () => 0 }),
  ],
  [
    'closing',
    'rejects a read at close',
    /It threw Error: closed/,
    () =>
      mixersWhoseLines(TargetDataLine, {
        async read(...range) {
          const count = await this.sound.read(...range);
          if (!this.isOpen()) throw new Error('closed');
          return count;
        },
      }),
  ],
];

export const broken = { reader: readers, writer: writers, converter: converters, 'mixer provider': mixers };
