// Matroska, CAF with a packet table, MPEG Layers I and II, and GSM.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join as joinPath } from 'node:path';
import * as mkv from '../../packages/formats/test/matroska/builder.js';
import { buildFrames } from '../../packages/codecs/test/mp3/frame-builder.js';
import { chunk, counting, fmt } from '../../packages/wav/test/wav-builder.js';
import { findProgram } from '../support/find-program.js';
import { riff } from './container-originals.js';
import { type Original, rare } from './mutate.js';

/** What ffmpeg makes of a short tone, cut in front of each of the marks. Nothing if it isn't installed. */
function byFfmpeg(extension: string, marks: RegExp, ...settings: string[]): Original[] {
  if (!findProgram('ffmpeg')) return [];
  const folder = mkdtempSync(joinPath(tmpdir(), 'sampled-'));
  try {
    // One run writes them all. Files are needed, because ffmpeg leaves its indexes out of a pipe.
    const paths = settings.map((_, i) => joinPath(folder, `${i}.${extension}`));
    const outputs = settings.flatMap((setting, i) => [...`-bitexact ${setting}`.split(' '), paths[i]]);
    execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=r=8000:d=0.08', ...outputs], { stdio: 'pipe' });
    return paths.map((path) => ({
      parts: readFileSync(path, 'latin1')
        .split(marks)
        .map((part) => Buffer.from(part, 'latin1')),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function matroskaOriginals(): Original[] {
  const packets = [counting(40), counting(300), counting(8)];
  const pcm = (...more: Uint8Array[]) => mkv.head(mkv.audioEntry('A_PCM/INT/BIG', {}, ...more));
  const laced = (lacing: mkv.Lacing, laces: Uint8Array[] = packets) => mkv.simpleBlock(laces, { lacing });
  const picture = mkv.element(0x61a7, mkv.element(0x466e, 'cover.png'), mkv.element(0x465c, [0x89], 'PNG....'));
  const tags = mkv.element(
    0x1254c367,
    mkv.tag(50, { TITLE: 'Album' }),
    mkv.tag(30, { TITLE: 'Air', ARTIST: 'Nobody' }),
  );
  const mp3 = buildFrames({ sampleRate: 24_000, mode: 'mono', frameCount: 3 });
  const marks = new RegExp(
    `(?=${['\x15I\xa9f', '\x16T\xaek', '\x12T\xc3g', '\x1fC\xb6u', '\x1cS\xbbk', 'A_'].join('|')})`,
  );
  return [
    { parts: [pcm(), tags, mkv.element(0x1941a469, picture), mkv.cluster(laced('xiph'), laced('ebml'))] },
    {
      parts: [pcm(mkv.stripping([1, 2])), mkv.openCluster(), laced('fixed', [counting(8), counting(8)]), laced('ebml')],
    },
    { parts: [pcm(), mkv.cluster(laced('none')), pcm(), mkv.openCluster(), laced('none')] },
    { parts: [mkv.head(mkv.audioEntry('A_MPEG/L3', { rate: 24_000 })), mkv.openCluster(), laced('ebml', mp3)] },
    ...byFfmpeg(
      'mka',
      marks,
      '-c:a alac',
      '-c:a aac',
      '-c:a flac -frame_size 192',
      '-c:a adpcm_ms -block_size 64',
      '-c:a libgsm_ms',
    ),
    ...byFfmpeg('webm', marks, '-c:a libopus -b:a 8k', '-c:a libvorbis').map(rare),
  ];
}

export function cafTableOriginals(): Original[] {
  const alac = ['', ' -ac 2', ' -ac 2 -sample_fmt s32p', ' -ac 3 -t 0.01 -compression_level 0'].map(
    (more) => `-c:a alac${more}`,
  );
  const others = [
    '-c:a flac -frame_size 192',
    '-c:a mp2 -ar 16000 -b:a 16k',
    '-c:a libgsm',
    '-c:a adpcm_ima_wav -block_size 64',
  ];
  const marks = /(?=desc|chan|kuki|info|data|pakt)/;
  return [...byFfmpeg('caf', marks, ...alac, ...others), ...byFfmpeg('caf', marks, '-c:a libopus -b:a 8k').map(rare)];
}

/** Layers I and II, and GSM in WAV. */
export function subbandAndSpeechOriginals(): Original[] {
  const layer1 = Buffer.concat([Buffer.of(0xff, 0xff, 0x44, 0x50, 0x12, 0x30, 0x21), Buffer.alloc(15), counting(106)]);
  return [
    { parts: Array(6).fill(layer1) },
    riff(fmt({ tag: 0x31, channels: 1, blockAlign: 65, bits: 0 }), chunk('data', counting(3 * 65))),
    ...byFfmpeg('mp2', /(?=\xff[\xf5\xfd])/, '-ar 16000 -b:a 16k', '-ar 32000 -ac 2 -b:a 64k', '-ar 48000 -b:a 64k'),
  ];
}
