import {
  AudioFileReader,
  AudioFormat,
  AudioSystem,
  ByteArrayOutputStream,
  container,
  IllegalArgumentException,
  loadSoundProperties,
  registerProvider,
  System,
  toPcm,
  UnsupportedAudioFileException,
} from '@sampled/core';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { streamOf } from '#support/audio.js';
import { provide, Relabeller, TOY, toyFile, toyFormat, ToyReader, ToyWriter } from './toy-providers.js';

const chosenReader = () => AudioSystem.getAudioFileFormatSync(toyFile([])).getProperty('reader');

describe('the registry', () => {
  it('asks by property, then by priority, then the latest', () => {
    provide(new ToyReader('first'));
    const removeSecond = provide(new ToyReader('second'));
    provide(new ToyReader('guess', -1));
    expect(chosenReader()).toBe('second');
    removeSecond();
    expect(chosenReader()).toBe('first');

    onTestFinished(() => loadSoundProperties(''));
    loadSoundProperties('javax.sound.sampled.spi.AudioFileReader = absent, guess, first');
    expect(chosenReader()).toBe('guess');
    System.setProperty('javax.sound.sampled.spi.AudioFileReader', 'first');
    expect(chosenReader()).toBe('first');
    System.clearProperty('javax.sound.sampled.spi.AudioFileReader');
  });

  it('builds a factory once, on first use, with its dependencies', () => {
    const factory = vi.fn((from) => new ToyReader(from.resolve('reader name')));
    provide(factory);
    container.registerInstance('reader name', 'injected');
    expect(factory).not.toHaveBeenCalled();
    expect([chosenReader(), chosenReader(), AudioSystem.getAudioFileTypes()]).toEqual(['injected', 'injected', []]);
    expect(factory).toHaveBeenCalledOnce();
  });

  it('lists in the container what is registered, and no more', () => {
    const remove = provide(ToyReader);
    expect(container.resolveAll(AudioFileReader.token)).toEqual([expect.any(ToyReader)]);
    remove();
    expect(container.resolveAll(AudioFileReader.token)).toEqual([]);
    expect(chosenReader).toThrow(UnsupportedAudioFileException);
  });

  it('refuses what is no provider', () => {
    for (const thing of [{}, class {}, 'wav']) expect(() => registerProvider(thing)).toThrow(IllegalArgumentException);
  });
});

describe('chains of converters', () => {
  const coded = (name) => new AudioFormat(new AudioFormat.Encoding(name), 8000, 16, 1, 2, 8000, false);
  const stereoFloat = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 8000, 32, 2, 8, 8000, false);
  const half = Uint8Array.of(0, 0x40);
  const halves = new Uint8Array(Float32Array.of(0.5, 0.5).buffer);

  it("decode through two decoders, and give the first the reader's own stream", () => {
    const outer = new Relabeller(coded('OUTER'), coded('INNER'));
    provide(outer);
    provide(new Relabeller(coded('INNER'), toyFormat));
    const source = streamOf(half, coded('OUTER'));
    expect(Buffer.from(AudioSystem.getAudioInputStream(stereoFloat, source).readAllBytesSync())).toEqual(
      Buffer.from(halves),
    );
    expect(outer.sources[0]).toBe(source);
    expect(toPcm(source).getFormat()).toBe(toyFormat);
  });

  it('take any decodable stream to any encodable format, and the queries say so', () => {
    provide(new Relabeller(coded('FROM'), new AudioFormat(8000, 16, 1, true, true)));
    provide(new Relabeller(toyFormat, coded('TO')));
    const to = coded('TO').getEncoding();
    for (const target of [coded('TO'), to, new AudioFormat(to, -1, -1, -1, -1, -1, false)]) {
      expect(AudioSystem.isConversionSupported(target, coded('FROM'))).toBe(true);
      expect([
        ...AudioSystem.getAudioInputStream(target, streamOf(Uint8Array.of(1, 2), coded('FROM'))).readAllBytesSync(),
      ]).toEqual([2, 1]);
    }
    expect([...AudioSystem.getAudioInputStream(to, streamOf(halves, stereoFloat)).readAllBytesSync()]).toEqual([
      ...half,
    ]);
    expect(AudioSystem.getTargetFormats(to, coded('FROM')).map(String)).toEqual([String(coded('TO'))]);
    const names = ['ALAW', 'FROM', 'PCM_FLOAT', 'PCM_SIGNED', 'PCM_UNSIGNED', 'TO', 'ULAW'];
    expect(AudioSystem.getTargetEncodings(coded('FROM')).map(String).sort()).toEqual(names);
    expect(AudioSystem.getTargetEncodings(coded('FROM').getEncoding()).map(String).sort()).toEqual(names);
  });

  it('return a stream that is there already, and name both formats where there is no way', () => {
    const source = streamOf(half, coded('NONE'));
    expect(AudioSystem.getAudioInputStream(coded('NONE'), source)).toBe(source);
    expect(() => AudioSystem.getAudioInputStream(toyFormat, source)).toThrow(`${toyFormat} from ${coded('NONE')}`);
  });

  it('let a property prefer the built-in converter to a later one', () => {
    const swapped = new AudioFormat(8000, 16, 1, true, true);
    const convert = () => [...AudioSystem.getAudioInputStream(swapped, streamOf(half, toyFormat)).readAllBytesSync()];
    provide(new Relabeller(toyFormat, swapped));
    expect(convert()).toEqual([0, 0x40]);
    onTestFinished(() => loadSoundProperties(''));
    loadSoundProperties('javax.sound.sampled.spi.FormatConversionProvider=pcm');
    expect(convert()).toEqual([0x40, 0]);
  });

  it('bring a stream to the format that a writer takes', () => {
    provide(ToyWriter);
    const stream = streamOf(
      new Uint8Array(Float32Array.of(0.5).buffer),
      new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 8000, 32, 1, 4, 8000, false),
    );
    const output = new ByteArrayOutputStream();
    expect(AudioSystem.getAudioFileTypes(stream)).toEqual([TOY]);
    expect(AudioSystem.writeSync(stream, TOY, output)).toBe(6);
    expect(Buffer.from(output.toByteArray())).toEqual(toyFile(half));
    expect(AudioSystem.isFileTypeSupported(TOY, streamOf(halves, stereoFloat))).toBe(false);
    expect(() => AudioSystem.writeSync(streamOf(halves, stereoFloat), TOY, output)).toThrow(
      /not supported: TOY.*stereo/,
    );
  });
});
