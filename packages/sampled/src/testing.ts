/**
 * Tools for testing audio code: generators for property-based tests, stream comparison, and a checker for providers.
 *
 * This import needs version 4 of the package `fast-check`. It works with any test runner, because it reports a failure
 * by throwing.
 *
 * @example
 * ```ts
 * import fc from 'fast-check';
 * import { AudioFileFormat, AudioSystem, ByteArrayOutputStream } from 'sampled';
 * import { assertSameAudio, testAudio } from 'sampled/testing';
 *
 * // Any audio that is written as WAV must come back unchanged.
 * const roundTrip = fc.asyncProperty(testAudio({ maxFrames: 100 }), async (audio) => {
 *   const file = new ByteArrayOutputStream();
 *   await AudioSystem.write(audio.open(), AudioFileFormat.Type.WAVE, file);
 *   await assertSameAudio(await AudioSystem.getAudioInputStream(file.toByteArray()), audio.open());
 * });
 * await fc.assert(roundTrip, { numRuns: 20, seed: 1 });
 * ```
 *
 * @packageDocumentation
 */
export * from '@sampled/testing';
