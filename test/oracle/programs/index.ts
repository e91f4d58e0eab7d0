import { conversionQueries, conversions, convertedStreams } from './conversions.js';
import { filesFromJdk, filesFromUs, fileStreams, foreignFiles, writing } from './files.js';
import { fileFormats, formats, matching, names } from './formats.js';
import { controls, descriptions, infos } from './line-classes.js';
import { propertyFiles } from './properties.js';
import { Random } from './random.js';
import { audioStreams, inputStreams, outputStreams, pipes, systemCalls } from './streams.js';

/** Each kind of program, and how many of them make one run. */
export const KINDS = {
  formats: [formats, 400],
  matching: [matching, 200],
  names: [names, 150],
  fileFormats: [fileFormats, 100],
  infos: [infos, 400],
  controls: [controls, 400],
  descriptions: [descriptions, 150],
  inputStreams: [inputStreams, 600],
  audioStreams: [audioStreams, 600],
  outputStreams: [outputStreams, 200],
  pipes: [pipes, 150],
  systemCalls: [systemCalls, 50],
  propertyFiles: [propertyFiles, 600],
  conversionQueries: [conversionQueries, 200],
  conversions: [conversions, 500],
  convertedStreams: [convertedStreams, 200],
  writing: [writing, 400],
  filesFromJdk: [filesFromJdk, 250],
  filesFromUs: [filesFromUs, 250],
  fileStreams: [fileStreams, 200],
  foreignFiles: [foreignFiles, 50],
} as const;

/** The programs of one kind that a seed gives. */
export async function generate(
  kind: string,
  seed: number | string,
  scale = 1,
  kinds: object = KINDS,
): Promise<string[][]> {
  const [make, count] = kinds[kind];
  const programs = [];
  for (let i = 0; i < count * scale; i++) programs.push(await make(new Random(`${seed} ${kind} ${i}`)));
  return programs;
}
