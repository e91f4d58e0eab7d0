// `npm start` makes a piece of its own, and `npm start -- FILE` takes yours. Either is read, converted and written to
// out/, and played aloud where there is a sound device.
import { mkdirSync } from 'node:fs';
import { join, parse, relative, resolve } from 'node:path';
import {
  AudioFileFormat,
  AudioFormat,
  AudioSystem,
  Exception,
  IllegalArgumentException,
  LineUnavailableException,
} from 'sampled';
import { duration, slice } from 'sampled/edit';
import { playDrumsAndFlute, renderDrumsAndFlute } from './drums-and-flute.js';

const PLAYED_SECONDS = 5;
// npm runs scripts in the project's folder, and says here where the user stood.
const userFolder = process.env.INIT_CWD ?? process.cwd();
const outFolder = resolve('out');

async function report(verb: string, path: string): Promise<void> {
  const header = await AudioSystem.getAudioFileFormat(path);
  const seconds = await duration(path);
  const length = seconds < 0 ? 'unknown length' : `${seconds.toFixed(2)} s`;
  console.log(`${verb} ${relative(userFolder, path)}: ${header.getType()}, ${length}, ${header.getFormat()}`);
}

async function convert(path: string): Promise<void> {
  await report('Read ', path);
  const target = join(outFolder, `${parse(path).name}-converted.wav`);
  using source = await AudioSystem.getAudioInputStream(path);
  const rate = source.getFormat().getSampleRate() === 48_000 ? 44_100 : 48_000;
  const converted = AudioSystem.getAudioInputStream(new AudioFormat(rate, 24, 2, true, false), source);
  await AudioSystem.write(converted, AudioFileFormat.Type.WAVE, target);
  await report('Wrote', target);
}

async function playStartOf(path: string): Promise<void> {
  using source = await AudioSystem.getAudioInputStream(path);
  using clip = AudioSystem.getClip();
  await clip.open(slice(source, 0, PLAYED_SECONDS * source.getFormat().getSampleRate()));
  clip.start();
  await clip.drain();
}

async function playIfPossible(what: string, play: () => Promise<void>): Promise<void> {
  try {
    await play();
    console.log(`Played ${what}.`);
  } catch (error) {
    if (!(error instanceof IllegalArgumentException || error instanceof LineUnavailableException)) throw error;
    console.log(`Not played aloud. ${error.message}`);
  }
}

async function main(file: string | undefined): Promise<void> {
  mkdirSync(outFolder, { recursive: true });
  if (file) {
    const path = resolve(userFolder, file);
    await convert(path);
    return playIfPossible(`up to ${PLAYED_SECONDS} s of it`, () => playStartOf(path));
  }
  const piece = join(outFolder, 'drums-and-flute.wav');
  await renderDrumsAndFlute(piece);
  console.log('Mixed a flute over looping drums, each in a format of its own.');
  await convert(piece);
  return playIfPossible('the piece', playDrumsAndFlute);
}

try {
  await main(process.argv[2]);
} catch (error) {
  if (!(error instanceof Exception)) throw error;
  console.error(String(error));
  process.exitCode = 1;
}
