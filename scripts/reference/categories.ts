// The categories of the API reference, in the order in which they are shown.

/**
 * A title, and what belongs under it. An entry with a slash is the start of a source path under packages/, without
 * `src/`. Any other entry is a name. A name takes precedence over a path, and a longer path over a shorter one. Named
 * entries are listed first, in their order here. 'Exceptions' also gets each name that ends in Exception or Error.
 */
export type Category = readonly [title: string, ...entries: string[]];

/** The categories of the modules themselves, whose "paths" are their imports. */
export const MODULE_CATEGORIES: readonly Category[] = [
  ['Libraries', 'sampled', 'sampled/edit', 'sampled/testing', 'sampled/java', 'sampled/engine'],
  ['For smaller bundles', 'sampled/core', 'sampled/providers-', 'sampled/wav', 'sampled/containers', 'sampled/codecs'],
  ['One file type', 'sampled/formats/'],
  ['Without a bundler', 'sampled/standalone'],
];

/** The categories of each module's exports. */
export const EXPORT_CATEGORIES: Readonly<Record<string, readonly Category[]>> = {
  sampled: [
    ['Start here', 'AudioSystem', 'AudioFormat', 'AudioInputStream', 'AudioFileFormat'],
    [
      'Reading and writing files',
      'AudioFileFormat.Type',
      'core/resources/',
      'ReadOptions',
      'WriteOptions',
      'WriteProgress',
    ],
    ['Formats and conversion', 'AudioFormat.Encoding', 'toPcm', 'createConverter', 'core/format/', 'core/convert/'],
    [
      'Playing and recording',
      'Clip',
      'SourceDataLine',
      'TargetDataLine',
      'Mixer',
      'OfflineMixer',
      'OfflineMixerOptions',
      'core/line/',
    ],
    [
      'Controls',
      'FloatControl',
      'BooleanControl',
      'EnumControl',
      'core/line/control',
      'core/line/boolean-',
      'core/line/compound-',
      'core/line/enum-',
      'core/line/float-',
      'ReverbType',
    ],
    ['Events and timing', 'core/line/line-event', 'core/line/timeline', 'getTimeline', 'sleep', 'sleepSync'],
    ['Browsers', 'providers-web/'],
    ['Byte streams', 'core/io/', 'core/lang/bytes', 'PathObject', 'providers-node/files/'],
    ['Settings and audio systems', 'core/config/', 'core/system/audio-system-instance', 'createAudioSystem'],
    ['Exceptions', 'core/lang/exceptions', 'StackTraceElement'],
    ['Plug-ins: providers', 'registerProvider', 'core/spi/', 'core/resources/resource-provider'],
    ['Plug-ins: services', 'container', 'Codecs', 'Conversions', 'Mixers', 'Resources', 'SoundProperties'],
    ['Plug-ins: code that waits', 'core/steps/', 'runAsync', 'runSync'],
    [
      'Plug-ins: reading and writing',
      'core/source/',
      'core/io/transfer',
      'BlockAudioInputStream',
      'InputExtent',
      'OutputExtent',
      'checkArraySize',
      'decodeText',
      'framesLeft',
    ],
    ['Plug-ins: codecs and packets', 'core/media/', 'core/spi/packet-'],
    ['Plug-ins: devices', 'core/mixer/', 'core/engine/'],
  ],
  'sampled/edit': [
    ['Mixing', 'edit/mix'],
    ['Cutting and joining', 'edit/sequence', 'edit/silence'],
    ['Channels', 'edit/channels', 'pan'],
    ['Levels and loudness', 'edit/levels', 'edit/loudness/'],
    ['Waveforms and duration', 'edit/peaks', 'edit/duration'],
    ['Samples as numbers', 'edit/samples'],
    ['Common options', 'FormatOptions', 'SystemOptions'],
  ],
  'sampled/testing': [
    [
      'Generating audio',
      'testAudio',
      'audioFormats',
      'chunkings',
      'testing/test-audio',
      'testing/audio-formats',
      'testing/chunkings',
    ],
    ['Comparing audio', 'testing/compare-streams'],
    ['Checking a provider', 'checkProvider', 'testing/check-provider', 'testing/kit/'],
  ],
  'sampled/java': [
    ['Threads', 'Thread', 'runMain', 'synchronized', 'java/thread/'],
    ['Executors, locks and queues', 'Executors', 'java/concurrent/'],
    ['Streams, readers and writers', 'java/io/', 'core/io/', 'providers-node/files/'],
    ['Files and URLs', 'File', 'FileFilter', 'FilenameFilter', 'java/nio/file/', 'java/net/'],
    ['Buffers and charsets', 'java/nio/'],
    ['Numbers', 'java/lang/', 'java/math/', 'Random'],
    ['Text', 'java/text/', 'Character', 'stringOf'],
    ['Collections', 'java/collections/', 'Arrays', 'BitSet', 'ChainableComparator', 'Comparator'],
    ['Stream pipelines', 'java/stream/'],
    [
      'Objects and enums',
      'java/util/optional',
      'Comparable',
      'Enum',
      'EnumClass',
      'JavaBoolean',
      'Objects',
      'compare',
      'equals',
      'hashCode',
    ],
    ['Checksums and encodings', 'java/util/'],
    ['Time', 'java/time/'],
    ['The system and logging', 'System', 'Runtime', 'Properties', 'java/logging/'],
    ['For translated code', 'java/language/', 'checkIndex', 'newArray'],
    ['Exceptions'],
  ],
  'sampled/engine': [['The engine', 'core/engine/'], ['Exceptions']],
  'sampled/providers-web': [['Byte streams', 'providers-web/files/']],
};
