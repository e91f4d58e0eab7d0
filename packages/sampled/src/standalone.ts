/**
 * The library as one prebuilt ES module, for a web page without a bundler. Serve
 * `node_modules/sampled/dist/standalone.js`, and import its URL, or give the URL the name `sampled/standalone` in an
 * import map.
 *
 * It has every export of {@link sampled! sampled} and of {@link sampled/edit! sampled/edit}. It doesn't include the
 * optional Opus decoder.
 *
 * @example
 * ```ts browser
 * import { AudioSystem, gain } from 'sampled/standalone';
 *
 * const clip = AudioSystem.getClip();
 * await clip.open(gain(await AudioSystem.getAudioInputStream('flute.wav'), -6));
 * clip.start();
 * await clip.drain();
 * clip.close();
 * ```
 *
 * @packageDocumentation
 */
export * from './browser.js';
export * from '@sampled/edit';
