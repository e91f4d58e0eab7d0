import { AudioFileReader, container } from 'sampled';

/**
 * The library passes over a reader that crashes, so that another reader's answer would hide the crash from the fuzzer.
 * This watches the readers themselves, and returns a function that gives the first crash since its last call.
 */
export function watchReaders() {
  let crash;
  for (const reader of container.resolveAll(AudioFileReader.token)) {
    for (const method of ['readHeader', 'openStream']) {
      const original = reader[method].bind(reader);
      reader[method] = function* (input) {
        try {
          return yield* original(input);
        } catch (error) {
          if (!['UnsupportedAudioFileException', 'IOException', 'EOFException'].includes(error?.name)) crash ??= error;
          throw error;
        }
      };
    }
  }
  return () => {
    const first = crash;
    crash = undefined;
    return first;
  };
}
