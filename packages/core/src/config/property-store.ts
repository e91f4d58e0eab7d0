import type { Bytes } from '../lang/bytes.js';
import { IllegalArgumentException } from '../lang/exceptions.js';
import { requireNonNull } from '../lang/java-lang.js';
import { parseProperties } from './properties-parser.js';

const CONFIG_FILE_KEY = 'javax.sound.config.file';

const systemProperties = new Map<string, string>();
let fileProperties = new Map<string, string>();
/** What the program loaded itself, which a platform's file never replaces. */
let programProperties: Map<string, string> | null = null;
let loadFromPlatform = (): void => {};
let loadState: 'due' | 'loading' | 'done' = 'due';

/** Names the function that brings in the platform's properties, before the next one is read. */
export function loadPropertiesLater(load: () => void): void {
  loadFromPlatform = load;
  if (loadState === 'done') loadState = 'due';
}

function ensureLoaded(): void {
  if (loadState !== 'due') return;
  loadState = 'loading';
  try {
    loadFromPlatform();
    loadState = 'done';
  } finally {
    // A file that can't be read fails every call, not only the first.
    if (loadState === 'loading') loadState = 'due';
  }
}

/** A system property, or null. */
export function getSystemProperty(key: string): string | null {
  ensureLoaded();
  return systemProperties.get(key) ?? null;
}

/** The keys of all system properties. */
export function systemPropertyKeys(): string[] {
  ensureLoaded();
  return [...systemProperties.keys()];
}

/** Sets a system property, or clears it with null, and returns the value that it had. */
export function putSystemProperty(key: string, value: string | null): string | null {
  // Naming another file must work even where the present one is broken.
  if (key !== CONFIG_FILE_KEY && value === null) ensureLoaded();
  const previous = systemProperties.get(key) ?? null;
  if (value === null) systemProperties.delete(key);
  else systemProperties.set(key, value);
  if (key === CONFIG_FILE_KEY && value !== previous && loadState === 'done') {
    fileProperties = new Map();
    programProperties = null;
    loadState = 'due';
  }
  return previous;
}

/**
 * Loads settings from the content of a `sound.properties` file. They replace those of any file that was loaded before.
 * System properties still take precedence.
 * @param content - text, or the file's bytes in UTF-8, UTF-16 or Latin-1.
 * @throws IllegalArgumentException for a malformed `\u` escape, with its line.
 */
export function loadSoundProperties(content: string | Bytes): void {
  const parsed = parseProperties(requireNonNull(content, 'the content'));
  ensureLoaded();
  if (loadState === 'loading') fileProperties = parsed;
  else programProperties = parsed;
}

/**
 * Returns a setting: the system property of that key if there is one, or else the value in `sound.properties`, or else
 * null.
 */
export function getSoundProperty(key: string): string | null {
  return getSystemProperty(key) ?? (programProperties ?? fileProperties).get(key) ?? null;
}

/**
 * Returns a setting as a number, or `fallback` if the setting is missing or empty.
 * @throws IllegalArgumentException if the value isn't a number from `min` to `max`.
 */
export function getNumericSoundProperty(key: string, fallback: number, min = -Infinity, max = Infinity): number {
  const text = getSoundProperty(key)?.trim();
  return text ? parseNumber(key, text, min, max) : fallback;
}

/** @throws IllegalArgumentException unless the text of the property `key` is a number from `min` to `max`. */
export function parseNumber(key: string, text: string, min = -Infinity, max = Infinity): number {
  const value = Number(text);
  if (value >= min && value <= max) return value;
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of ${min} or more` : '';
  throw new IllegalArgumentException(`The property ${key} must be a number${range}, but is "${text}"`);
}
