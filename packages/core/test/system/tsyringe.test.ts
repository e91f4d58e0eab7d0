import {
  AudioFileReader,
  AudioFormat,
  AudioSystem,
  container,
  Conversions,
  createAudioSystem,
  MixerProvider,
  OfflineMixer,
  toPcm,
} from '@sampled/core';
import { container as globalContainer, inject, injectable, injectAll, Lifecycle } from 'tsyringe';
import { describe, expect, it } from 'vitest';
import { provide, readerIn, toyFile, toyFormat, ToyReader } from './toy-providers.js';

const namesIn = (each) => each.resolveAll(AudioFileReader.token).map(({ name }) => name);

class OneMixer extends MixerProvider {
  mixer = new OfflineMixer(toyFormat);
  getMixerInfo() {
    return [this.mixer.getMixerInfo()];
  }
  getMixer() {
    return this.mixer;
  }
}

describe('ordinary use of tsyringe', () => {
  it("gets a real container, which sees the host's and leaves it alone", () => {
    expect(Object.getPrototypeOf(container)).toBe(Object.getPrototypeOf(globalContainer));
    globalContainer.registerInstance('of the host', 1);
    expect(
      [container, createAudioSystem({ inherit: false }).container].map((each) => each.resolve('of the host')),
    ).toEqual([1, 1]);
    expect([Conversions, AudioFileReader.token].map((token) => globalContainer.isRegistered(token))).toEqual([
      false,
      false,
    ]);
    expect(Object.hasOwn(globalContainer, 'resolveAll')).toBe(false);
  });

  it('lists the same providers in a child and a grandchild, until they have their own', () => {
    const child = container.createChildContainer();
    const grandchild = child.createChildContainer();
    expect([container, child, grandchild].map(namesIn)).toEqual([[], [], []]);
    provide(new ToyReader('a'));
    provide(new ToyReader('b'));
    expect([child, grandchild].map(namesIn)).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ]);
    expect(grandchild.resolve(AudioFileReader.token).name).toBe('b');
    child.registerInstance(AudioFileReader.token, new ToyReader('c'));
    expect([container, child, grandchild].map(namesIn)).toEqual([['a', 'b'], ['c'], ['c']]);
  });

  it.each([
    ['useClass', { useClass: OneMixer }, undefined],
    ['a bare class', OneMixer, undefined],
    ['useFactory', { useFactory: () => new OneMixer() }, undefined],
    ['a singleton', { useClass: OneMixer }, { lifecycle: Lifecycle.Singleton }],
    ['useValue', { useValue: new OneMixer() }, undefined],
  ])('builds a provider once that is registered by %s', (_, provider, options) => {
    const system = createAudioSystem();
    expect(system.container.register(MixerProvider.token, provider, options)).toBe(system.container);
    const [info] = system.getMixerInfo();
    expect(system.getMixer(info).getMixerInfo()).toBe(info);
    expect(AudioSystem.getMixerInfo()).toEqual([]);
  });

  it('asks the latest first, whichever way it was registered', () => {
    const system = createAudioSystem();
    system.container.registerInstance(AudioFileReader.token, new ToyReader('a'));
    system.registerProvider(new ToyReader('b'));
    expect(readerIn(system)).toBe('b');
    system.container.registerInstance(AudioFileReader.token, new ToyReader('c'));
    expect([readerIn(system), namesIn(system.container)]).toEqual(['c', ['a', 'b', 'c']]);
  });

  it.each(['reset', 'clearInstances'])('drops at %s what the container was given, and goes on working', (method) => {
    provide(new ToyReader('kept'));
    container.registerInstance(AudioFileReader.token, new ToyReader('dropped'));
    expect(readerIn(AudioSystem)).toBe('dropped');
    container[method]();
    expect([readerIn(AudioSystem), namesIn(container)]).toEqual(['kept', ['kept']]);
    expect(container.resolve(Conversions).isConversionSupported(AudioFormat.Encoding.ULAW, toyFormat)).toBe(true);
  });

  it('drops at dispose what the container was given, and goes on working', async () => {
    const system = createAudioSystem();
    system.registerProvider(() => new ToyReader('kept'));
    system.container.registerInstance(AudioFileReader.token, new ToyReader('dropped'));
    await system.container.dispose();
    expect(readerIn(system)).toBe('kept');
    expect(system.isConversionSupported(AudioFormat.Encoding.ULAW, toyFormat)).toBe(true);
    const stream = system.getAudioInputStreamSync(toyFile([]));
    expect(toPcm(stream, system)).toBe(stream);
    expect(() => system.container.resolve(Conversions)).toThrow(/disposed/);
  });

  it('injects by decorators', () => {
    class Decorated extends ToyReader {
      constructor(name, conversions, mixerProviders) {
        super(name);
        Object.assign(this, { conversions, mixerProviders });
      }
    }
    // What the compiler makes of `@injectable()`, `@inject` and `@injectAll`.
    Reflect.defineMetadata('design:paramtypes', [String, Conversions, Array], Decorated);
    inject('its name')(Decorated, undefined, 0);
    injectAll(MixerProvider.token)(Decorated, undefined, 2);
    injectable()(Decorated);

    const system = createAudioSystem();
    system.container.registerInstance('its name', 'decorated');
    system.registerProvider(OneMixer);
    system.registerProvider(Decorated);
    const reader = system.container.resolve(AudioFileReader.token);
    expect(reader).toMatchObject({ name: 'decorated', mixerProviders: [expect.any(OneMixer)] });
    expect(reader.conversions).toBe(system.container.resolve(Conversions));
  });

  it('keeps nothing of a provider that was removed', async () => {
    const { ProviderRegistry } = await import('../../src/registry/provider-registry.js');
    const registry = new ProviderRegistry(null, () => null);
    let visits = 0;
    const counted = () => ({
      name: '',
      prototype: null,
      build: () => new ToyReader(),
      isWithdrawn: () => ++visits < 0,
    });
    for (let i = 0; i < 10_000; i++) registry.add(counted())();
    registry.add(counted());
    expect([registry.list(AudioFileReader).length, visits]).toEqual([1, 1]);
  });
});
