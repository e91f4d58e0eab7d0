// Which parts of the API must have an `@example`. The docs test compiles and runs each example.
import type { DeclarationReflection, ProjectReflection } from 'typedoc';

/** The classes, interfaces and functions that users begin with. */
const MAIN_EXPORTS: Readonly<Record<string, readonly string[]>> = {
  sampled: [
    ...['AudioSystem', 'AudioFormat', 'AudioInputStream', 'AudioFileFormat', 'createConverter', 'createSampleCodec'],
    ...['Clip', 'SourceDataLine', 'TargetDataLine', 'Mixer', 'OfflineMixer', 'FloatControl', 'BooleanControl'],
    ...['EnumControl', 'LineEvent', 'Timeline', 'BlobOutputStream', 'createAudioSystem', 'registerProvider', 'Steps'],
    ...['AudioFileReader', 'AudioFileWriter', 'FormatConversionProvider', 'MixerProvider', 'ResourceProvider'],
    ...['EngineMixer', 'PacketStream', 'PacketDecoder', 'PacketEncoder'],
  ],
  'sampled/edit': ['mix', 'splice', 'normalize', 'loudness', 'peaks', 'fromSamples'],
  'sampled/testing': ['testAudio', 'compareStreams', 'checkProvider'],
  'sampled/java': ['Thread', 'Executors', 'File', 'DataInputStream', 'ByteBuffer', 'JavaString', 'ArrayList'],
};

/** Returns a message for each entry point and each main export that has no example. */
export function missingExamples(project: ProjectReflection): string[] {
  return (project.children ?? []).flatMap((module) => {
    // An interface and a value may share a name, and one example serves both.
    const withExample = (module.children ?? []).filter(hasExample).map(({ name }) => name);
    const missing = (MAIN_EXPORTS[module.name] ?? []).filter((name) => !withExample.includes(name));
    return [
      ...(hasExample(module) ? [] : [`The entry point ${module.name} has no @example in its module comment`]),
      ...missing.map((name) => `${name} in ${module.name} has no @example`),
    ];
  });
}

/** Whether the declaration, or one of its overloads, has an example in a fenced block of TypeScript. */
function hasExample(declaration: DeclarationReflection): boolean {
  return [declaration, ...(declaration.signatures ?? [])]
    .flatMap(({ comment }) => comment?.getTags('@example') ?? [])
    .some(({ content }) => content.some(({ text }) => text.startsWith('```ts')));
}
