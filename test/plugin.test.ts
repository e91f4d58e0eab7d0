import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { installPacked, npm } from '#support/packed.js';
import { projectRoot, scratchFolder } from '#support/paths.js';

const CONVERTER_KEY = 'javax.sound.sampled.spi.FormatConversionProvider';
const PRELUDE = `
  import * as sampled from 'sampled';
  import { DELTA, ROUNDING, TINY } from 'sampled-tiny-plugin';
  const { AudioFormat, AudioInputStream, AudioSystem, ByteArrayInputStream, container } = sampled;
  const format = (bits, channels = 1, rate = 8000) => new AudioFormat(rate, bits, channels, true, false);
  const streamOf = (array, format) =>
    new AudioInputStream(new ByteArrayInputStream(new Int8Array(array.buffer)), format, -1);
  const print = (value) => console.log(JSON.stringify(value));
`;
// 1.75, 1.25 and -1.25 steps of 8 bits.
const NARROW = `
  const narrowed = AudioSystem.getAudioInputStream(format(8), streamOf(Int16Array.of(448, 320, -320), format(16)));
  print([...(await narrowed.readAllBytes())]);
`;

describe('the example plug-in, installed beside the packed library', () => {
  const folder = scratchFolder();
  const [plugin, app] = [join(folder, 'plugin'), join(folder, 'app')];
  const node = (cwd, args, env = {}) =>
    execFileSync(process.execPath, args, { cwd, env: { ...process.env, ...env }, encoding: 'utf8', timeout: 110_000 });

  function run(program, ...properties) {
    writeFileSync(join(app, 'main.js'), PRELUDE + program);
    const SAMPLED_OPTS = ['sampled.devices=none', ...properties].map((property) => `-D${property}`).join(' ');
    return JSON.parse(node(app, ['main.js'], { SAMPLED_OPTS }));
  }

  beforeAll(() => {
    mkdirSync(app);
    installPacked(app, 'fast-check@4.11.0');
    // Built inside the application, so that it compiles against the installed declarations.
    const source = join(app, 'plugin-source');
    cpSync(join(projectRoot, 'examples/plugin'), source, { recursive: true });
    node(source, [join(projectRoot, 'node_modules/typescript/bin/tsc')]);
    mkdirSync(plugin);
    const tarball = npm(source, 'pack', '--silent', '--pack-destination', plugin).trim();
    rmSync(source, { recursive: true });
    npm(app, 'install', '--prefer-offline', '--no-audit', '--no-fund', join(plugin, tarball));
  });

  test('shares the one copy of the library', () => {
    expect(readdirSync(join(app, 'node_modules/sampled-tiny-plugin')).sort()).toEqual([
      'README.md',
      'dist',
      'package.json',
    ]);
  });

  test('adds its file type, to which any format is converted', () => {
    const program = `
      const floats = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 8000, 32, 1, 4, 8000, false);
      const size = await AudioSystem.write(streamOf(Float32Array.of(0.5, -1), floats), TINY, 'two.tiny');
      const samples = new Int16Array((await (await AudioSystem.getAudioInputStream('two.tiny')).readAllBytes()).buffer);
      print([size, String(await AudioSystem.getAudioFileFormat('two.tiny')), [...samples]]);`;
    expect(run(program)).toEqual([
      20,
      'TINY (.tiny) file, data format: PCM_SIGNED 8000.0 Hz, 16 bit, mono, 2 bytes/frame, little-endian, frame length: 2',
      [16_384, -32_768],
    ]);
  });

  test('adds a compressed file type, which converts, skips and resets like any other', () => {
    const program = `
      const tone = Int16Array.from({ length: 20_000 }, (_, i) => Math.round(3000 * Math.sin(i / 100)));
      const size = await AudioSystem.write(streamOf(tone, format(16)), DELTA, 'tone.delta');
      const pcm = AudioSystem.getAudioInputStream(format(16), await AudioSystem.getAudioInputStream('tone.delta'));
      await pcm.skip(2 * 12_345);
      pcm.mark(0);
      await pcm.readAllBytes();
      pcm.reset();
      const rest = new Int16Array((await pcm.readAllBytes()).buffer);
      print([size < 0.55 * tone.byteLength, rest.join() === tone.subarray(12_345).join()]);`;
    expect(run(program)).toEqual([true, true]);
  });

  test("has its writer use the converters of the system that it's in", () => {
    const program = `
      const { DeltaEncoder } = await import('sampled-tiny-plugin');
      const system = sampled.createAudioSystem();
      let useCount = 0;
      system.registerProvider(class extends DeltaEncoder {
        createEncoder(...formats) { useCount++; return super.createEncoder(...formats); }
      });
      const counts = [];
      for (const each of [AudioSystem, system]) {
        await each.write(streamOf(Int16Array.of(1, 2), format(16)), DELTA, 'two.delta');
        counts.push(useCount);
      }
      print(counts);`;
    expect(run(program)).toEqual([0, 1]);
  });

  test('has its converter picked by a property, and only then', () => {
    expect(run(NARROW)).toEqual([2, 1, -1]);
    expect(run(NARROW, `${CONVERTER_KEY}=eight-bit`)).toEqual([1, 1, -2]);
  });

  test("gets the application's rounding injected", () => {
    const program = `container.register(ROUNDING, { useValue: Math.ceil }); ${NARROW}`;
    expect(run(program, `${CONVERTER_KEY}=eight-bit`)).toEqual([2, 2, -1]);
  });

  describe('has its mixer', () => {
    const WITH_ANOTHER_MIXER = `
      const other = new sampled.OfflineMixer(format(16));
      sampled.registerProvider(new (class extends sampled.MixerProvider {
        getMixerInfo() { return [other.getMixerInfo()]; }
        getMixer() { return other; }
      })());
      const clip = AudioSystem.getClip();
      clip.open(format(16), new Int8Array(2), 0, 2);
      const mixers = AudioSystem.getMixerInfo().map((info) => AudioSystem.getMixer(info));
      print(mixers.find((mixer) => mixer.getSourceLines().includes(clip)).getMixerInfo().getName());`;

    test('picked by sound.properties, and only then', () => {
      expect(run(WITH_ANOTHER_MIXER)).toBe('Offline');
      writeFileSync(join(app, 'sound.properties'), 'javax.sound.sampled.Clip=loopback\n');
      expect(run(WITH_ANOTHER_MIXER)).toBe('Loopback');
      rmSync(join(app, 'sound.properties'));
    });

    test('record what it plays, and let the process end with lines open', () => {
      const program = `
        const stereo = format(16, 2, 48000);
        const microphone = AudioSystem.getTargetDataLine(stereo);
        microphone.open(stereo);
        microphone.start();
        const clip = AudioSystem.getClip();
        clip.open(stereo, new Int8Array(Int16Array.of(1, -2, 3, -4).buffer), 0, 8);
        clip.start();
        const heard = new Int16Array(4800);
        await microphone.read(new Int8Array(heard.buffer), 0, heard.byteLength);
        microphone.stop();
        print([...heard].filter(Boolean));`;
      expect(run(program)).toEqual([1, -2, 3, -4]);
    });
  });

  test('passes the kit, under node:test', () => {
    copyFileSync(join(projectRoot, 'examples/plugin/test/conformance.js'), join(app, 'conformance.js'));
    const output = node(app, ['--test', '--test-reporter=tap', 'conformance.js']);
    expect(output.match(/The .* rules checked/g)).toEqual([
      "The reader 'tiny' passed: 13 of 13 rules checked",
      "The writer 'tiny' passed: 8 of 8 rules checked",
      "The converter 'eight-bit' passed: 14 of 15 rules checked",
      "The mixer provider 'loopback' passed: 10 of 10 rules checked",
      "The reader 'delta' passed: 12 of 13 rules checked",
      "The writer 'delta' passed: 8 of 8 rules checked",
      "The converter 'delta' passed: 12 of 15 rules checked",
      "The converter 'delta' passed: 13 of 16 rules checked",
    ]);
  });
});
