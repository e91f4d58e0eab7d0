// The two ways in which the manual cuts one stream into pieces, on compressed audio from a source that can't seek.

import { AudioFileFormat, AudioFormat, AudioSystem, ByteArrayOutputStream, toPcm } from 'sampled';
import { fromSamples, slice } from 'sampled/edit';
import { describe, expect, it } from 'vitest';

const { MP3, WEBM, FLAC } = AudioFileFormat.Type;
const PIECE_FRAMES = 7001;

describe.each([MP3, WEBM, FLAC])('pieces of %s', (type) => {
  it.each([
    ['readNBytes', (pcm) => pcm.readNBytes(PIECE_FRAMES * pcm.getFormat().getFrameSize())],
    ['slice', (pcm) => slice(pcm, 0, PIECE_FRAMES).readAllBytes()],
  ])('add up to the whole, by %s', async (_, nextPiece) => {
    const samples = Float32Array.from({ length: 30_000 }, (_, i) => 0.5 * Math.sin((i * i) / 1e5));
    const file = new ByteArrayOutputStream();
    await AudioSystem.write(fromSamples([samples], new AudioFormat(48_000, 16, 1, true, false)), type, file);
    const open = async () => toPcm(await AudioSystem.getAudioInputStream(new Blob([file.toUint8Array()]).stream()));

    const pcm = await open();
    const pieces = [];
    for (let piece = await nextPiece(pcm); piece.length > 0; piece = await nextPiece(pcm))
      pieces.push(Buffer.from(piece));
    expect(pieces.map(({ length }) => length / pcm.getFormat().getFrameSize())).toEqual([7001, 7001, 7001, 7001, 1996]);
    expect(Buffer.concat(pieces).equals(Buffer.from(await (await open()).readAllBytes()))).toBe(true);
  });
});
