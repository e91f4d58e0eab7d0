/**
 * The Java classes that audio programs use around their audio calls, for code that is ported from Java: threads, files,
 * buffers, numbers, text and collections. The command `sampled port` writes code that imports them.
 *
 * The classes keep their Java names. Where JavaScript already uses a name, the class has the prefix `Java`, as in
 * {@link JavaString}, {@link JavaMath} and {@link JavaMap}. A method that has to wait returns a promise here. The
 * byte streams and exceptions that `sampled` also exports are the same classes in both imports.
 *
 * @example
 * ```ts
 * import { AudioSystem } from 'sampled';
 * import { ByteBuffer, ByteOrder, File, JavaString } from 'sampled/java';
 *
 * const stream = await AudioSystem.getAudioInputStream(new File('flute.wav'));
 * const samples = ByteBuffer.wrap(await stream.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
 * stream.close();
 * console.log(JavaString.format('%,d samples', samples.remaining())); // 11,025 samples
 * ```
 *
 * @packageDocumentation
 */
export * from '@sampled/java';
