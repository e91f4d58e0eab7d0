import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as sampled from 'sampled';
import { streamOf } from '#support/audio.js';

const { AudioFormat, Clip, Line, OfflineMixer, Port, SourceDataLine, TargetDataLine } = sampled;

// Every public and protected member of javax.sound.sampled and its spi package, but for AudioPermission.
const members = readFileSync(new URL('java-api.tsv', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .slice(1)
  .map((row) => row.split('\t'))
  .map(([type, kind, , name, parameters = '']) => ({ type, kind, name, parameters }));

const format = new AudioFormat(8000, 16, 1, true, false);
const mixer = new OfflineMixer(format);
const linesOf = (...kinds) => kinds.map((kind) => mixer.getLine(new Line.Info(kind)));
const ask = (kind) => sampled.container.resolveAll(sampled[kind].token);

/** Where interface methods, abstract methods and fields are looked for. */
const instances = {
  Line: () => [mixer, ...linesOf(Clip, SourceDataLine, TargetDataLine, Port)],
  DataLine: () => linesOf(Clip, SourceDataLine, TargetDataLine),
  Clip: () => linesOf(Clip),
  SourceDataLine: () => linesOf(SourceDataLine),
  TargetDataLine: () => linesOf(TargetDataLine),
  Port: () => linesOf(Port),
  Mixer: () => [mixer],
  AudioFormat: () => [format],
  AudioInputStream: () => [streamOf(new Uint8Array(2), format)],
  AudioFileReader: () => ask('AudioFileReader'),
  AudioFileWriter: () => ask('AudioFileWriter'),
  FormatConversionProvider: () => ask('FormatConversionProvider'),
  MixerProvider: () => ask('MixerProvider'),
};

const valueOf = (type) => type.split('.').reduce((outer, name) => outer?.[name], sampled);
const WAITS =
  /^(AudioSystem\.(write|getAudioFileFormat|getAudioInputStream)|AudioInputStream\.(read|skip)|Clip\.open|\w*DataLine\.(write|read|drain))$/;
/** Java's supertypes that have no value here. */
const WITHOUT_COUNTERPART = ['', 'AutoCloseable', 'EventObject', 'EventListener'];

function check({ type, kind, name, parameters }) {
  const value = valueOf(type);
  const holders = kind.startsWith('static') ? [value] : (instances[type]?.() ?? [value.prototype]);
  expect(holders.length).toBeGreaterThan(0);
  for (const holder of holders) {
    if (kind.endsWith('method')) {
      expect(holder[name]).toBeTypeOf('function');
      if (WAITS.test(`${type}.${name}`)) expect(holder[`${name}Sync`]).toBeTypeOf('function');
    } else if (kind.endsWith('field')) {
      expect(holder[name]).toBeDefined();
    } else if (kind === 'interface') {
      expect(holder).toBeInstanceOf(Object);
      expect(holder instanceof value).toBe(true);
      if (!WITHOUT_COUNTERPART.includes(parameters)) expect(holder instanceof valueOf(parameters)).toBe(true);
    } else {
      expect(value).toBeTypeOf('function');
      if (kind !== 'constructor' && !WITHOUT_COUNTERPART.includes(parameters)) {
        expect(value.prototype).toBeInstanceOf(valueOf(parameters));
      }
    }
  }
}

describe('the members of javax.sound.sampled', () => {
  test('the inventory is whole', () => expect(members).toHaveLength(328));

  // A listener is whatever has `update`, so it is a type only; the line suite calls one.
  for (const member of members.filter(({ type }) => type !== 'LineListener')) {
    test(`${member.kind} ${member.type} ${member.name}(${member.parameters})`, () => check(member));
  }

  test('constants are of their declared type', () => {
    for (const { type, name } of members.filter(({ kind }) => kind === 'static field')) {
      const value = valueOf(type);
      if (type.includes('.')) expect(value[name]).toBeInstanceOf(value);
      else expect(value[name]).toBe(-1);
    }
  });
});
