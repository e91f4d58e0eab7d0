import { IllegalArgumentException } from '../lang/exceptions.js';
import { getSoundProperty, parseNumber } from './property-store.js';
import type { SoundProperties } from './sound-properties.js';

/** What a setting may hold. Its default also gives its type. */
export interface Setting {
  readonly fallback: number | boolean | string;
  readonly min?: number;
  readonly max?: number;
  readonly choices?: readonly string[];
  /** Whether each audio system has its own. The others are about devices and memory, which the process shares. */
  readonly isPerSystem?: boolean;
}

const MIB = 1_048_576;

/** Every setting of the library. scripts/settings-table/settings.ts says what each one means. */
export const SETTINGS = {
  'sampled.maxClipBytes': { fallback: 1024 * MIB, min: 0, max: 2048 * MIB - 1 },
  'sampled.maxArrayBytes': { fallback: 2048 * MIB - 1, min: 0, max: 4096 * MIB },
  'sampled.maxAudioBufferBytes': { fallback: 1024 * MIB, min: 0 },
  'sampled.maxBacklogBytes': { fallback: 64 * MIB, min: 0 },
  'sampled.maxHeaderBytes': { fallback: 64 * MIB, min: 1, isPerSystem: true },
  // 0 leaves it to the process's limit on descriptors.
  'sampled.maxOpenFiles': { fallback: 0, min: 2 },
  'sampled.flac.verifyMd5': { fallback: true, isPerSystem: true },
  'sampled.simd': { fallback: true },
  'sampled.devices': { fallback: 'auto', choices: ['auto', 'pulseaudio', 'node-web-audio-api', 'none'] },
  // 0 leaves the latency to the platform.
  'sampled.latencyMillis': { fallback: 0, min: 1, max: 2000 },
  'sampled.deviceTimeoutMillis': { fallback: 3000, min: 100, max: 600_000 },
  'sampled.workletUrl': { fallback: '' },
  'sampled.voiceProcessing': { fallback: 'false' },
} satisfies Record<string, Setting>;

export type SettingKey = keyof typeof SETTINGS;
type Widened<T> = T extends boolean ? boolean : T;

/**
 * The value of one of the library's own settings, or its default where the property is missing or empty.
 * @param properties - a system's properties, for a setting that each system has. The default is the process's.
 * @throws IllegalArgumentException if the property has a value that the setting can't use.
 */
export function getSetting<K extends SettingKey>(
  key: K,
  properties?: SoundProperties,
): Widened<(typeof SETTINGS)[K]['fallback']>;
export function getSetting(key: SettingKey, properties?: SoundProperties): Setting['fallback'] {
  const { fallback, min, max, choices }: Setting = SETTINGS[key];
  const text = (properties ? properties.getProperty(key) : getSoundProperty(key))?.trim();
  if (!text) return fallback;
  if (typeof fallback === 'number') return parseNumber(key, text, min, max);
  if (typeof fallback === 'boolean') return choose(key, text.toLowerCase(), ['true', 'false']) === 'true';
  return choices ? choose(key, text, choices) : text;
}

function choose(key: string, text: string, choices: readonly string[]): string {
  if (choices.includes(text)) return text;
  throw new IllegalArgumentException(`The property ${key} must be one of ${choices.join(', ')}, but is "${text}"`);
}

/** Whether a key names a setting that one audio system can't have a value of its own for. */
export function isProcessWide(key: string): boolean {
  return Object.hasOwn(SETTINGS, key) && !(SETTINGS[key as SettingKey] as Setting).isPerSystem;
}
