/**
 * The audio API with no file type and no device, for small bundles and for plug-ins.
 *
 * It has every export of {@link sampled! sampled} except `FileInputStream`, `FileOutputStream` and those in the
 * category "Browsers". They are the same objects, and are described there. Conversion between PCM formats works at
 * once. To open files, also import a file type, such as `sampled/formats/wav`. For file paths and sound devices, also
 * import `sampled/providers-node` or `sampled/providers-web`.
 *
 * @example
 * ```ts
 * import { AudioFormat, AudioInputStream, AudioSystem } from 'sampled/core';
 *
 * const mono = new AudioInputStream(new Uint8Array(200), new AudioFormat(8000, 16, 1, true, false), 100);
 * const stereo = AudioSystem.getAudioInputStream(new AudioFormat(8000, 16, 2, true, false), mono);
 * console.log((await stereo.readAllBytes()).length); // 400
 * ```
 *
 * @packageDocumentation
 */
export * from '@sampled/core';
