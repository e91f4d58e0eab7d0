/**
 * The audio API, with every file type and the platform's sound devices. Node and browsers get the same names.
 *
 * Start with {@link AudioSystem}, which opens, converts and writes files, and provides the lines that play and record.
 * The categories whose names begin with "Plug-ins" matter only if you add a file type, a codec or a device.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled';
 *
 * const song = await AudioSystem.getAudioInputStream('song.mp3');
 * console.log(song.getFormat().getSampleRate()); // 44100
 *
 * await AudioSystem.write(song, AudioFileFormat.Type.WAVE, 'song.wav');
 * song.close();
 * ```
 *
 * @packageDocumentation
 */
import './all-formats.js';

export * from '@sampled/core';
export * from './providers-node.js';
export * from '@sampled/providers-web/portable';
