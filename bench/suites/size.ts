// What a page downloads, by what it imports: bundled by esbuild, minified and gzipped.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { atMost, check, type Row } from '../harness.js';

const gzippedKilobytes = (code: Uint8Array): number => gzipSync(code, { level: 9 }).length / 1000;

/** Keeps every export of the entries, as if the page used them all. */
function whole(...entries: string[]): Promise<Row> {
  return bundled(`${entries.join(' + ')}, every export`, entries.map((entry) => `export * from '${entry}';`).join(''));
}

async function bundled(task: string, program: string): Promise<Row> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: program, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    // The package's own exports must decide, not the repository's paths to its sources.
    tsconfigRaw: {},
    // Optional, and loaded on demand.
    external: ['@audio/decode-opus', 'libopus-wasm', 'wasm-media-encoders'],
  });
  const [{ exports }] = Object.values(metafile.outputs);
  check(exports.length > 0, `the bundle of ${task} exports nothing`);
  const [{ contents }] = outputFiles;
  const note = `${Math.round(contents.length / 1000)} KB before gzip`;
  return { task, value: gzippedKilobytes(contents), unit: 'KB', note };
}

function prebuilt(entry: string): Row {
  const code = readFileSync(fileURLToPath(import.meta.resolve(entry)));
  return { task: `prebuilt ${entry}`, value: gzippedKilobytes(code), unit: 'KB' };
}

export default async function size(): Promise<Row[]> {
  const conversion = `export { AudioFileFormat, AudioFormat, AudioSystem } from 'sampled/core'; import 'sampled/wav';`;
  return [
    { ...(await bundled('AudioFormat alone', `export { AudioFormat } from 'sampled/core';`)), target: atMost(10) },
    { ...(await bundled('WAV conversion', conversion)), target: atMost(45) },
    {
      ...(await bundled('WAV with sound in a page', `${conversion} import 'sampled/providers-web';`)),
      target: atMost(68),
    },
    await bundled('WAV conversion with its codecs', conversion.replace('sampled/wav', 'sampled/formats/wav')),
    await whole('sampled/core'),
    await whole('sampled'),
    await whole('sampled', 'sampled/edit'),
    prebuilt('sampled/standalone'),
    prebuilt('sampled/worklet.js'),
  ];
}
