/**
 * Adds a browser's speakers and microphones, and URLs that are relative to the page, to `sampled/core`. In a browser,
 * `sampled` already includes this import.
 *
 * It also exports everything in the category "Browsers" of {@link sampled! sampled}, and the two classes below.
 *
 * @example
 * ```ts browser
 * import { AudioSystem } from 'sampled/core';
 * import 'sampled/formats/wav';
 * import 'sampled/providers-web';
 *
 * const clip = AudioSystem.getClip();
 * await clip.open(await AudioSystem.getAudioInputStream('flute.wav'));
 * clip.start();
 * await clip.drain();
 * clip.close();
 * ```
 *
 * @packageDocumentation
 */
import { registerProvider } from '@sampled/core';
import { WebAudioMixerProvider, WebResourceProvider } from '@sampled/providers-web';

export { FileInputStream, FileOutputStream } from '@sampled/providers-web';
export * from '@sampled/providers-web/portable';

// These are instances, so that every system shares them: devices belong to the page.
registerProvider(new WebResourceProvider());
registerProvider(new WebAudioMixerProvider());
