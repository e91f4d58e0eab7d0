import {
  AudioFileReader,
  AudioFileWriter,
  AudioFormat,
  AudioSystem,
  ByteArrayOutputStream,
  Codecs,
  container,
  createAudioSystem,
  FormatConversionProvider,
  InputStream,
  MixerProvider,
  PacketDecoder,
} from '@sampled/core';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { provide, Relabeller, TOY, toyFile, toyFormat, ToyReader, ToyWriter } from './toy-providers.js';

let warn;
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  provide(ToyReader);
  provide(ToyWriter);
});
afterEach(() => warn.mockRestore());

/** Reads, converts, writes and lists mixers, twice, and gives the warnings. */
function warningsOfWork(system = AudioSystem) {
  for (let i = 0; i < 2; i++) {
    const stream = system.getAudioInputStreamSync(toyFile([0, 0x40]));
    const unsigned = system.getAudioInputStream(AudioFormat.Encoding.PCM_UNSIGNED, stream);
    const output = new ByteArrayOutputStream();
    system.writeSync(unsigned, TOY, output);
    expect(Buffer.from(output.toByteArray())).toEqual(toyFile([0, 0x40]));
    expect([system.getAudioFileTypes(), system.getMixerInfo()]).toEqual([[TOY], []]);
  }
  return warn.mock.calls.flat();
}

const broken = () => {
  throw new Error('out of order');
};

describe('a provider that fails to build', () => {
  class Configurable extends AudioFileReader {
    constructor(options) {
      super();
      this.options = options;
    }
  }
  class Throwing extends MixerProvider {
    field = broken();
  }

  it.each([
    ['lacks a dependency', (from) => from.resolve('missing dep'), /`\(from\) => from.resolve.*missing dep/],
    ['takes parameters', Configurable, /Configurable could not be built.* a factory/],
    ['throws', Throwing, /Throwing could not be built.*out of order/],
    ['is no provider', function makeReader() {}, /makeReader could not be built.*undefined/],
    ['is made by an async factory', async () => new ToyReader(), /a Promise/],
  ])('is passed over with one warning if it %s', (_, provider, warning) => {
    provide(provider);
    warningsOfWork(createAudioSystem());
    expect(warningsOfWork()).toEqual([expect.stringMatching(warning)]);
  });

  it('is passed over if it was registered through the container', () => {
    container.register(MixerProvider.token, { useClass: Throwing });
    onTestFinished(() => container.reset());
    expect(warningsOfWork()).toEqual([expect.stringMatching(/Throwing could not be built/)]);
  });
});

describe('a provider that throws when it is asked', () => {
  it.each([
    ['reader', Object.assign(new ToyReader(), { readHeader: broken })],
    ['writer', new (class extends AudioFileWriter {})()],
    ['converter', new (class extends FormatConversionProvider {})()],
    ['converter of PCM', Object.assign(new Relabeller(toyFormat, toyFormat), { isConversionSupported: broken })],
    ['mixer provider', new (class extends MixerProvider {})()],
  ])('is passed over with one warning: a %s', (_, provider) => {
    provide(Object.assign(provider, { name: 'faulty' }));
    expect(warningsOfWork()).toEqual([expect.stringMatching(/the provider faulty failed/)]);
  });

  it('gives the caller its error where no other reader takes the file', () => {
    provide(Object.assign(new ToyReader(), { readHeader: broken }));
    expect(() => AudioSystem.getAudioFileFormatSync(new Uint8Array(9))).toThrow('out of order');
    expect(warn).not.toHaveBeenCalled();
  });

  it("isn't blamed for the source's error, and the source isn't tried by every reader", () => {
    for (let i = 0; i < 5; i++) provide(new ToyReader());
    let readCount = 0;
    class Failing extends InputStream {
      *readInto() {
        readCount++;
        return broken();
      }
    }
    expect(() => AudioSystem.getAudioFileFormatSync(new Failing())).toThrow('out of order');
    expect([readCount, warn.mock.calls]).toEqual([1, []]);
  });
});

it('warns once of a provider that fails in every system that inherits it', () => {
  provide(
    class Moody extends AudioFileWriter {
      getAudioFileTypes = broken;
    },
  );
  warningsOfWork(createAudioSystem());
  expect(warningsOfWork(createAudioSystem())).toEqual([expect.stringMatching(/Moody failed.*out of order/)]);
});

it("finds a plug-in's codec although another decoder throws when it is asked", () => {
  const encoding = new AudioFormat.Encoding('BYTES');
  const tag = { container: 'wav', id: 0x7a7a, encoding };
  class Sound extends PacketDecoder {
    getSourceEncodings = () => [encoding];
    getDecodedBits = () => 16;
    getTags = () => [tag];
  }
  class Moody extends Sound {
    getDecodedBits = broken;
    getTags = broken;
  }
  provide(Sound);
  provide(Moody);
  const codecs = container.resolve(Codecs);
  expect(codecs.getTags('wav')).toEqual([tag]);
  expect(codecs.findDecoder(new AudioFormat(encoding, 8000, 8, 1, 1, 8000, false)).name).toBe('Sound');
  expect(warn.mock.calls.flat()).toEqual([expect.stringMatching(/Moody failed.*out of order/)]);
});
