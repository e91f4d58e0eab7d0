import { isProcessWide } from '../config/settings.js';
import { copyProperties } from '../format/property-map.js';
import { requireNonNull } from '../lang/java-lang.js';
import { ProviderRegistry } from '../registry/provider-registry.js';
import { registrationOf } from '../registry/registration.js';
import { assembleSystem } from './assemble.js';
import type { AudioSystemInstance, AudioSystemOptions } from './audio-system-instance.js';
import { defaultSystem } from './default-system.js';
import { PcmConverter } from './pcm-converter.js';

const warnedKeys = new Set<string>();

function warnIfProcessWide(key: string): void {
  if (!isProcessWide(key) || warnedKeys.has(key)) return;
  warnedKeys.add(key);
  console.warn(`sampled: ${key} holds for the whole process, so one system can't change it. Use System.setProperty.`);
}

/**
 * Creates a separate audio system. It has the methods of `AudioSystem`, but the providers and properties that you give
 * it don't affect any other system. You don't need to close it. Devices, and the limits on memory and file descriptors,
 * are shared by the whole process.
 *
 * @example
 * ```ts
 * import { createAudioSystem, getSoundProperty } from 'sampled';
 *
 * const lenient = createAudioSystem({ properties: { 'sampled.flac.verifyMd5': 'false' } });
 * const stream = await lenient.getAudioInputStream('song.flac');
 * stream.close();
 *
 * console.log(lenient.getProperty('sampled.flac.verifyMd5')); // false
 * console.log(getSoundProperty('sampled.flac.verifyMd5')); // null
 * ```
 */
export function createAudioSystem(options?: AudioSystemOptions): AudioSystemInstance {
  const parent = (options?.inherit ?? true) ? defaultSystem.registry : null;
  const own = new Map<string, string>();
  const registry = new ProviderRegistry(parent, (key) => own.get(key) ?? parent?.properties.getProperty(key) ?? null);
  if (!parent) registry.add(registrationOf(PcmConverter));

  const system: AudioSystemInstance = {
    ...assembleSystem(registry),
    container: registry.container,
    registerProvider: (provider) => registry.add(registrationOf(provider)),
    getProperty: (key) => registry.properties.getProperty(requireNonNull(key, 'the key')),
    setProperty(key, value) {
      warnIfProcessWide(requireNonNull(key, 'the key'));
      const previous = own.get(key) ?? null;
      if (value === null || value === undefined) own.delete(key);
      else own.set(key, String(value));
      return previous;
    },
  };
  for (const [key, value] of copyProperties(options?.properties ?? {})) system.setProperty(key, value as string);
  return system;
}
