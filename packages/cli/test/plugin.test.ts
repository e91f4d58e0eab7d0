import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { silentSuccess, workplace } from './support.js';

const { at, shell, writeTone } = workplace();

const PLUGIN = `import { AudioFileFormat, AudioFileWriter, registerProvider } from 'sampled/core';
registerProvider(class extends AudioFileWriter {
  getAudioFileTypes() { return [new AudioFileFormat.Type('TAGS', 'tags')]; }
  *writeTo(stream, type, output) { yield* output.writeBytes(Buffer.from(JSON.stringify([...output.properties]))); }
});`;
const FILES = {
  'exported/package.json': '{ "name": "@a/b", "type": "module", "exports": { ".": { "import": "./lib/a.js" } } }',
  'exported/lib/a.js': PLUGIN,
  'exported/node_modules/sampled/package.json': '{ "name": "sampled", "exports": { "./core": "./core.js" } }',
  'exported/node_modules/sampled/core.js': 'throw new Error("This is a second copy");',
  'with main/package.json': '{ "type": "module", "main": "a.js" }',
  'with main/a.js': PLUGIN,
};

beforeAll(() => {
  writeTone('in.wav', { properties: { title: 'Song', album: 'Album' } });
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
});

it.each([
  '--plugin ./exported convert',
  '--plugin=exported/ --plugin ./exported/lib/a.js convert',
  'convert --plugin "./with main"',
])('sampled %s loads the plug-in, whose writer gets no removed tag', (start) => {
  expect(shell(`rm -f out.tags; sampled ${start} in.wav out.tags --tag title=`)).toEqual(silentSuccess);
  expect(readFileSync(at('out.tags'), 'utf8')).toBe('[["album","Album"]]');
});
