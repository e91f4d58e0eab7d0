import { AudioFormat } from '../format/audio-format.js';
import { AudioInputStream } from '../format/audio-input-stream.js';
import { NOT_SPECIFIED } from '../format/not-specified.js';
import { Clip } from '../line/clip.js';
import { SourceDataLine } from '../line/source-data-line.js';
import { TargetDataLine } from '../line/target-data-line.js';
import type { ProviderRegistry } from '../registry/provider-registry.js';
import { Resources } from '../resources/resources.js';
import type { AudioSource } from '../resources/sources.js';
import type { ReadOptions } from '../source/detection.js';
import { Codecs } from '../spi/codecs.js';
import { runAsync, runSync, runWatched } from '../io/unawaited/calls.js';
import type { Steps } from '../steps/steps.js';
import { AudioFiles } from './audio-files.js';
import type { AudioSystem } from './audio-system.js';
import { Conversions } from './conversions.js';
import { Mixers } from './mixers.js';

/** The static methods of `AudioSystem`, for any system. */
export type SystemMethods = Omit<typeof AudioSystem, 'prototype'>;

type WriteArguments = Parameters<AudioFiles['write']>;

function isConversionCall(args: readonly unknown[]): args is [AudioFormat | AudioFormat.Encoding, AudioInputStream] {
  const [first, second] = args;
  // The second argument may also be options, or the index that `paths.map(AudioSystem.getAudioInputStream)` passes.
  const hasStream = second instanceof AudioInputStream || second instanceof Promise;
  return hasStream || first instanceof AudioFormat || first instanceof AudioFormat.Encoding;
}

/** Makes a system's services, offers them in its container, and gives the methods that use them. None needs `this`. */
export function assembleSystem(registry: ProviderRegistry): SystemMethods {
  const resources = registry.offer(Resources, new Resources(registry));
  const conversions = registry.offer(Conversions, new Conversions(registry));
  const mixers = registry.offer(Mixers, new Mixers(registry));
  registry.offer(Codecs, new Codecs(() => conversions.getProviders()));
  const files = new AudioFiles(registry, resources, conversions);

  const open = (args: unknown[], run: (steps: Steps<AudioInputStream>) => unknown): never =>
    (isConversionCall(args)
      ? conversions.getAudioInputStream(args[0], args[1])
      : run(files.openStream(args[0] as AudioSource, args[1] as ReadOptions))) as never;

  return {
    NOT_SPECIFIED,
    getAudioFileFormat: (source: AudioSource, options?: ReadOptions) => runAsync(files.readFileFormat(source, options)),
    getAudioFileFormatSync: (source) => runSync(files.readFileFormat(source), 'AudioSystem.getAudioFileFormat'),
    getAudioInputStream: (...args: unknown[]) => open(args, runAsync),
    getAudioInputStreamSync: (...args: unknown[]) =>
      open(args, (steps) => runSync(steps, 'AudioSystem.getAudioInputStream')),
    isConversionSupported: (target, sourceFormat) => conversions.isConversionSupported(target, sourceFormat),
    getTargetEncodings: (source) => conversions.getTargetEncodings(source),
    getTargetFormats: (encoding, sourceFormat) => conversions.getTargetFormats(encoding, sourceFormat),
    getAudioFileTypes: (stream) => files.getAudioFileTypes(stream),
    isFileTypeSupported: (type, stream) => files.isFileTypeSupported(type, stream),
    write: (...args: WriteArguments) => runWatched(files.write(...args), 'AudioSystem.write', undefined, 0),
    writeSync: (...args: WriteArguments) => runSync(files.write(...args), 'AudioSystem.write', args[0]),
    getMixerInfo: () => mixers.getMixerInfo(),
    getMixer: (info) => mixers.getMixer(info),
    getLine: (info) => mixers.getLine(info),
    getClip: (mixerInfo) => mixers.getDataLine(Clip, null, mixerInfo),
    getSourceDataLine: (format, mixerInfo) => mixers.getDataLine(SourceDataLine, format, mixerInfo),
    getTargetDataLine: (format, mixerInfo) => mixers.getDataLine(TargetDataLine, format, mixerInfo),
    getSourceLineInfo: (info) => mixers.getSourceLineInfo(info),
    getTargetLineInfo: (info) => mixers.getTargetLineInfo(info),
    isLineSupported: (info) => mixers.isLineSupported(info),
  };
}
