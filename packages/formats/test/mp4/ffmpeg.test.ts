import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AudioFileFormat, AudioSystem, ByteArrayOutputStream } from 'sampled';
import { expect, it } from 'vitest';
import { ffmpegFloats, inChunks, largestError } from '#support/audio.js';
import { decode, ffmpeg } from '#support/media.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { decodeEveryWay, refusal } from './support.js';

const folder = scratchFolder();
const SOUND =
  'aevalsrc=0.4*sin(2000*t*(1+t))|0.3*sin(900*t)+0.2*lt(mod(t\\,0.2)\\,0.002):s=48000,atrim=end_sample=31007';
const FRAMES = 31007;
const VIDEO = '-f lavfi -i testsrc=s=32x32:d=0.7:r=10 -c:v mjpeg';
const AAC = '-c:a aac -aac_coder fast -aac_pns 0';
const FRAGMENTS = '-frag_duration 150000 -movflags';

function make(extension: string, options: string, sound = SOUND) {
  const path = join(folder, `made.${extension}`);
  ffmpeg('-f lavfi -i', [sound], options, '-strict -2', [path]);
  return path;
}

describeWith(['ffmpeg'], 'files from ffmpeg', () => {
  it.each([
    ['m4a', AAC, FRAMES],
    ['mp4', `${VIDEO} ${AAC} -movflags faststart`, FRAMES],
    ['mov', `${VIDEO} ${AAC}`, FRAMES],
    ['mp4', `${VIDEO} ${AAC} ${FRAGMENTS} delay_moov`, FRAMES],
    ['mp4', `${AAC} ${FRAGMENTS} delay_moov+default_base_moof+global_sidx`, FRAMES],
    // Without an edit list nothing states the encoder's delay.
    ['mp4', `${VIDEO} ${AAC} ${FRAGMENTS} empty_moov+omit_tfhd_offset`, FRAMES + 1024],
    ['mp4', `${VIDEO} ${AAC} ${FRAGMENTS} separate_moof -use_editlist 0`, FRAMES + 1024],
    ['m4a', '-c:a alac', FRAMES],
    ['mov', '-c:a alac -sample_fmt s16p', FRAMES],
    ['mp4', `-c:a alac ${FRAGMENTS} empty_moov`, FRAMES],
    ['mp4', '-c:a flac', FRAMES],
    ['mp4', `-c:a flac ${FRAGMENTS} empty_moov`, FRAMES],
    ['mp4', '-c:a libmp3lame', FRAMES],
    ['mov', '-c:a libmp3lame', FRAMES],
    ['mp4', '-c:a libvorbis', FRAMES],
    ['mov', `${VIDEO} -c:a pcm_s16le`, FRAMES],
    ['mov', `${VIDEO} -c:a pcm_s16be ${FRAGMENTS} empty_moov`, FRAMES],
    ...['u8', 's24le', 's32be', 'f32le', 'f64be', 'mulaw', 'alaw'].map((pcm) => ['mov', `-c:a pcm_${pcm}`, FRAMES]),
    ['mov', '-c:a pcm_s24le -ar 96000', 2 * FRAMES],
  ] as [string, string, number][])('.%s with %s', async (extension, options, frameCount) => {
    const path = make(extension, options);
    const samples = await decodeEveryWay(readFileSync(path));
    expect(samples.length / 2).toBe(frameCount);
    // ffmpeg 5 doesn't apply the edit list of a fragmented file.
    const reference = ffmpegFloats(options.includes('delay_moov') ? make('m4a', AAC) : path);
    expect(largestError(samples, reference.subarray(0, samples.length))).toBeLessThan(1e-5);
  });

  // ffmpeg's own decoders of these round in another way, and its encoders fill up the last block.
  it.each([
    ['mp4', '-c:a mp2', 2e-4],
    ['mov', `${VIDEO} -c:a adpcm_ima_qt`, 0],
    ['mov', '-c:a adpcm_ms', 0],
    ['mov', '-c:a adpcm_ima_wav', 0.01],
    ['mov', '-c:a libgsm -ar 8000 -ac 1', 0],
  ])('.%s with %s', async (extension, options, tolerance) => {
    const path = make(extension, options);
    const [samples, reference] = [await decodeEveryWay(readFileSync(path)), ffmpegFloats(path)];
    expect(reference.length - samples.length).toBeLessThan(2 * 1152);
    expect(largestError(samples, reference.subarray(0, samples.length))).toBeLessThanOrEqual(tolerance);
  });

  it.each(['-c:a libopus', `-c:a libopus ${FRAGMENTS} empty_moov`])('Opus with %s is as in Ogg', async (options) => {
    const file = readFileSync(make('mp4', options));
    expect(largestError(await decodeEveryWay(file), await decode(make('ogg', '-c:a libopus')))).toBe(0);
  });

  it('gives the speakers of PCM', async () => {
    const path = make('mov', '-c:a pcm_s16le', 'aevalsrc=0.1|0.2|0.3|0.4:c=4.0:d=0.01');
    expect((await AudioSystem.getAudioFileFormat(path)).getFormat().getProperty('channelMask')).toBe(0x107);
    expect(largestError(await decode(path), ffmpegFloats(path))).toBe(0);
  });

  it('writes FLAC from MP4 as a FLAC file', async () => {
    const [path, output] = [make('mp4', '-c:a flac'), new ByteArrayOutputStream()];
    await AudioSystem.write(
      await AudioSystem.getAudioInputStream(path),
      new AudioFileFormat.Type('FLAC', 'flac'),
      output,
    );
    expect((await AudioSystem.getAudioFileFormat(output.toByteArray())).getType().toString()).toBe('FLAC');
    expect(largestError(await decode(output.toByteArray()), await decode(path))).toBe(0);
  });

  const TAGS = '-metadata title=Één -metadata artist=日本 -metadata album=A -metadata comment=C -metadata genre=Jazz';
  it.each([
    ['m4a', '-metadata track=3/12 -metadata date=2020', 'M4A', { track: '3/12', date: '2020' }],
    ['mov', '-metadata copyright=Us', 'MOV', { copyright: 'Us' }],
    ['mp4', '-movflags use_metadata_tags', 'MP4', {}],
    ['3gp', '-metadata copyright=Us', 'MP4', { copyright: 'Us' }],
  ])('reads the tags of .%s with %s', async (extension, options, type, more) => {
    const file = await AudioSystem.getAudioFileFormat(make(extension, `${AAC} -t 0.1 ${TAGS} ${options}`));
    expect(file.getType()).toBe(AudioFileFormat.Type[type]);
    const common = { title: 'Één', author: '日本', album: 'A', comment: 'C', genre: 'Jazz' };
    expect(Object.fromEntries(file.properties())).toMatchObject({ ...common, ...more });
  });

  it('takes the first track that it can decode, and else names the codec', async () => {
    const both = make('mp4', '-map 0 -map 0 -c:a:0 ac3 -c:a:1 alac');
    expect(String((await AudioSystem.getAudioFileFormat(both)).getFormat().getEncoding())).toBe('ALAC');
    await expect(decode(make('mp4', '-c:a ac3'))).rejects.toEqual(refusal('unsupported', 'AC-3'));
    await expect(decode(make('mp4', `${VIDEO} -an`))).rejects.toEqual(refusal('unsupported', 'no audio track'));
  });
});

describeWith(['ffmpeg'], 'fragmented files that were joined', () => {
  const record = (options: string) => readFileSync(make('mp4', options));

  it.each(['empty_moov', 'empty_moov+default_base_moof'])('play on if they are alike, with %s', async (flags) => {
    const options = `${VIDEO} -c:a alac ${FRAGMENTS} ${flags}`;
    const parts = [record(options), record(`${options} -af volume=0.5`)];
    const expected = [...(await decode(parts[0])), ...(await decode(parts[1]))];
    const joined = Buffer.concat(parts);
    for (const source of [joined, inChunks(joined, [700])])
      expect(largestError(await decode(source), expected)).toBe(0);
  });

  it("don't give one part's packets to another's decoder", async () => {
    const options = `${AAC} ${FRAGMENTS} empty_moov+default_base_moof`;
    const first = record(options);
    const joined = Buffer.concat([first, record(`${options} -ar 16000`)]);
    expect(largestError(await decodeEveryWay(joined), await decode(first))).toBe(0);
  });
});
