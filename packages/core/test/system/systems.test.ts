import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import {
  AudioFileFormat,
  AudioFileReader,
  AudioFormat,
  AudioSystem,
  ByteArrayOutputStream,
  Clip,
  container,
  Conversions,
  createAudioSystem,
  IllegalArgumentException,
  Line,
  Mixers,
  OfflineMixer,
  Resources,
  runSync,
  SoundProperties,
  System,
  toPcm,
  UnsupportedAudioFileException,
} from 'sampled';
import * as edit from 'sampled/edit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { streamOf } from '#support/audio.js';
import { scratchFolder } from '#support/paths.js';
import { provide, readerIn, Relabeller, TOY, toyFormat, ToyReader, ToyWriter } from './toy-providers.js';

describe('an audio system', () => {
  const folder = scratchFolder();

  it('has every static member of AudioSystem, and none needs `this`', async () => {
    const system = createAudioSystem();
    const statics = Object.getOwnPropertyNames(AudioSystem).filter(
      (key) => !['length', 'name', 'prototype'].includes(key),
    );
    expect(statics.length).toBeGreaterThan(20);
    expect(statics.map((key) => [key, typeof system[key]])).toEqual(
      statics.map((key) => [key, typeof AudioSystem[key]]),
    );

    const { write, getAudioInputStream } = system;
    const path = join(folder, 'a.wav');
    await write(streamOf(Uint8Array.of(1, 2), toyFormat), AudioFileFormat.Type.WAVE, path);
    const [stream] = await Promise.all([path].map(getAudioInputStream));
    expect([...(await stream.readAllBytes())]).toEqual([1, 2]);
    stream.close();
  });

  it("sees the default system's providers under its own, whenever they come and go", () => {
    const [system, other] = [createAudioSystem(), createAudioSystem()];
    const removeOwn = system.registerProvider(new ToyReader('own'));
    expect(() => readerIn(AudioSystem)).toThrow(UnsupportedAudioFileException);
    expect(() => readerIn(other)).toThrow(UnsupportedAudioFileException);
    const removeShared = provide(new ToyReader('shared'));
    expect([system, other, AudioSystem].map(readerIn)).toEqual(['own', 'shared', 'shared']);
    removeOwn();
    expect(readerIn(system)).toBe('shared');
    removeShared();
    expect(() => readerIn(system)).toThrow(UnsupportedAudioFileException);
  });

  it("sees the default system's properties under its own", () => {
    const key = 'javax.sound.sampled.spi.AudioFileReader';
    for (const name of ['a', 'b', 'c']) provide(new ToyReader(name));
    const system = createAudioSystem({ properties: { [key]: 'a' } });
    System.setProperty(key, 'b');
    onTestFinished(() => void System.clearProperty(key));
    expect([system, createAudioSystem(), AudioSystem].map(readerIn)).toEqual(['a', 'b', 'b']);
    expect([system.setProperty(key, null), system.getProperty(key), readerIn(system)]).toEqual(['a', 'b', 'b']);
    expect(createAudioSystem({ properties: new Map([['k', 'v']]) }).getProperty('k')).toBe('v');
    expect(createAudioSystem({ inherit: false }).getProperty(key)).toBe(null);
  });

  it('starts with PCM conversion alone if it inherits nothing', async () => {
    const system = createAudioSystem({ inherit: false });
    expect([system.getAudioFileTypes(), system.getMixerInfo()]).toEqual([[], []]);
    expect(system.isConversionSupported(AudioFormat.Encoding.ULAW, toyFormat)).toBe(true);
    await expect(system.getAudioFileFormat(import.meta.filename)).rejects.toThrow(/No provider opens .* inherits/);
  });

  it('builds each provider once, with its own services', () => {
    const factory = vi.fn((from) => new ToyReader(from.resolve(SoundProperties).getProperty('toy.name') ?? 'plain'));
    provide(factory);
    const system = createAudioSystem({ properties: { 'toy.name': 'special' } });
    expect([system, AudioSystem, system, AudioSystem].map(readerIn)).toEqual(['special', 'plain', 'special', 'plain']);
    expect(factory).toHaveBeenCalledTimes(2);
    for (const token of [SoundProperties, Conversions, Resources, Mixers]) {
      expect(system.container.resolve(token)).toBeInstanceOf(token);
      expect(system.container.resolve(token)).toBe(system.container.resolve(token));
      expect(system.container.resolve(token)).not.toBe(container.resolve(token));
    }
  });

  it('gives a built-in writer the converters of that system', () => {
    const bigEndian = new AudioFormat(8000, 16, 1, true, true);
    const system = createAudioSystem();
    system.registerProvider(new Relabeller(bigEndian, toyFormat));
    const audioWrittenBy = (each) => {
      const output = new ByteArrayOutputStream();
      each.writeSync(streamOf(Uint8Array.of(1, 2), bigEndian), AudioFileFormat.Type.WAVE, output);
      return [...output.toByteArray().slice(-2)];
    };
    expect([system, AudioSystem].map(audioWrittenBy)).toEqual([
      [1, 2],
      [2, 1],
    ]);
  });

  it('opens sources and targets through Resources', () => {
    const resources = createAudioSystem().container.resolve(Resources);
    const path = join(folder, 'bytes');
    const transaction = runSync(resources.openOutput(path));
    transaction.stream.writeSync(Uint8Array.of(7, 8));
    runSync(transaction.commit());
    expect([...readFileSync(path)]).toEqual([7, 8]);
    const input = runSync(resources.openInput(path));
    expect([...input.readAllBytesSync()]).toEqual([7, 8]);
    input.close();
  });

  it("gives a writer write's properties", () => {
    const system = createAudioSystem();
    const writer = new ToyWriter();
    const writeTo = vi.spyOn(writer, 'writeTo');
    system.registerProvider(writer);
    system.writeSync(streamOf(new Uint8Array(2), toyFormat), TOY, new ByteArrayOutputStream(), {
      properties: { title: 'T' },
    });
    expect([...writeTo.mock.calls[0][2].properties]).toEqual([['title', 'T']]);
  });

  it('warns once that it has no say in a setting of the whole process', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    for (let i = 0; i < 2; i++)
      createAudioSystem({ properties: { 'sampled.maxOpenFiles': '4', 'sampled.maxHeaderBytes': '9' } });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/sampled.maxOpenFiles .* System.setProperty/)]]);
  });
});

describe('a codec that only one system has', () => {
  const SECRET = new AudioFormat(new AudioFormat.Encoding('SECRET'), 8000, 16, 1, 2, 8000, false);
  const system = createAudioSystem();
  system.registerProvider(new Relabeller(SECRET, toyFormat));
  const open = () => streamOf(Uint8Array.of(0, 0x40), SECRET);

  it.each(
    Object.entries({
      toPcm: (options) => toPcm(open(), options?.system),
      concat: (options) => edit.concat([open()], options),
      slice: (options) => edit.slice(open(), 0, undefined, options),
      splice: (options) => edit.splice(open(), 0, open(), options),
      mix: (options) => edit.mix([open()], options),
      gain: (options) => edit.gain(open(), 0, options),
      pan: (options) => edit.pan(open(), 0, options),
      fade: (options) => edit.fade(open(), options),
      normalize: (options) => edit.normalizeSync(open, 20 * Math.log10(0.5), options),
      selectChannels: (options) => edit.selectChannels(open(), [0], options),
      mergeChannels: (options) => edit.mergeChannels([open()], options),
    }),
  )('serves %s when it is given that system', (_, apply) => {
    expect(() => apply(undefined)).toThrow(IllegalArgumentException);
    expect(edit.readSamplesSync(apply({ system }))[0][0]).toBe(0.5);
  });

  it('serves the functions that measure', async () => {
    expect(await edit.duration(open(), { system })).toBe(1 / 8000);
    expect([...(await edit.readSamples(open(), { system }))[0]]).toEqual([0.5]);
    expect((await edit.peaks(open(), 1, { system }))[0].max[0]).toBe(0.5);
  });

  it('serves an OfflineMixer that is given that system', () => {
    const clipOf = (options) => new OfflineMixer(toyFormat, options).getLine(new Line.Info(Clip));
    expect(() => clipOf().openSync(open())).toThrow(IllegalArgumentException);
    const clip = clipOf({ system });
    clip.openSync(open());
    expect(clip.getFrameLength()).toBe(1);
    expect(() => new OfflineMixer(toyFormat).setInput(open())).toThrow(IllegalArgumentException);
    expect(() => new OfflineMixer(toyFormat, { system }).setInput(open())).not.toThrow();
  });

  it("serves a shared mixer's Clip where that system opened the stream", () => {
    class SecretReader extends AudioFileReader {
      *readHeader() {
        return new AudioFileFormat(TOY, SECRET, 1);
      }
    }
    onTestFinished(system.registerProvider(SecretReader));
    const clip = new OfflineMixer(toyFormat).getLine(new Line.Info(Clip));
    clip.openSync(system.getAudioInputStreamSync(new Uint8Array(2)));
    expect(clip.getFrameLength()).toBe(1);
  });
});

it('takes its properties from a Map of another realm', () => {
  const properties = runInNewContext("new Map([['toy.key', 'value']])");
  expect(createAudioSystem({ properties }).getProperty('toy.key')).toBe('value');
});
