import type { Arguments } from '../arguments.js';
import { UsageError } from '../command.js';
import { openInputs } from '../editing/inputs.js';
import { aboutInput, nameOf } from '../input.js';
import { type OutputSettings, outputTo, writeOutput } from '../output.js';
import { messageOf } from '../terminal.js';

/** One file of a batch. */
export interface Job {
  source: string;
  target: string;
}

/** Does a job, telling the fraction that is done. Gives the message if it fails, and never rejects. */
export type Converter = (job: Job, onProgress: (fraction: number) => void) => Promise<string | null>;

/** Converts in this process. */
export function localConverter(args: Arguments, settings: OutputSettings): Converter {
  return async ({ source, target }, onProgress) => {
    try {
      await aboutInput(source, async () => {
        const output = outputTo(target, { ...settings, quiet: true });
        const { streams, origin } = await openInputs(args, [source]);
        await writeOutput(streams[0], output, origin, ({ frameCount, frameLength }) =>
          onProgress(frameLength > 0 ? frameCount / frameLength : 0),
        );
      });
      return null;
    } catch (error) {
      // Among many files, even a mistake in typing has to name the one that it concerns.
      return error instanceof UsageError ? `${nameOf(source)}: ${error.message}` : messageOf(error);
    }
  };
}
