/**
 * Functions that mix, cut, join, fade and measure audio streams.
 *
 * Most of them take streams and return an ordinary {@link sampled!AudioInputStream AudioInputStream}, which does the
 * work as you read it. Closing the result closes the inputs. Compressed inputs are decoded. Positions are in frames,
 * counted from the input's current position. A stream can be read only once, so open a file again if you need it twice.
 *
 * @example
 * ```ts
 * import { AudioFileFormat, AudioSystem } from 'sampled';
 * import { concat, fade, gain, slice } from 'sampled/edit';
 *
 * const firstSecond = slice(await AudioSystem.getAudioInputStream('speech.wav'), 0, 48_000);
 * const quietCopy = gain(await AudioSystem.getAudioInputStream('speech.wav'), -12);
 * const result = fade(concat([firstSecond, quietCopy]), { outFrames: 4800 });
 * console.log(result.getFrameLength()); // 144000
 *
 * await AudioSystem.write(result, AudioFileFormat.Type.WAVE, 'edited.wav');
 * result.close();
 * ```
 *
 * @packageDocumentation
 */
export * from '@sampled/edit';
