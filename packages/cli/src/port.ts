import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Command, ExitCode, UsageError } from './command.js';
import { print, printable, printError } from './terminal.js';
import { writeText } from './write-text.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const portCommand: Command = {
  name: 'port',
  summary: 'Translate a Java program into TypeScript',
  operands: 'FILE_OR_FOLDER...',
  options: {
    'out-dir': { value: 'DIR', short: 'o', help: 'where to write Name.ts for each Name.java' },
    force: { short: 'f', help: 'replace files that are there already' },
  },
  details: [
    'Give all the source files of the program at once. Files in a folder keep their paths below it.',
    'What has no translation is listed with its line, and throws when it is reached. The exit code is then 1.',
    'It needs two more packages: npm install --save-dev java-parser prettier',
    '',
    'Example:',
    '  sampled port src/main/java --out-dir src',
    '  npx tsx src/com/example/Player.ts song.wav',
  ].join('\n'),
  async run(args) {
    const folder = args.text('out-dir');
    if (!folder) throw new UsageError('missing --out-dir DIR');
    // The translator is large, and no other command needs it.
    const { readSources, translate } = await import('@sampled/port');
    const sources = readSources(args.operands);
    const existing = sources.files
      .map(({ path }) => join(folder, path.replace(/java$/, 'ts')))
      .filter((path) => existsSync(path));
    if (existing.length > 0 && !args.flag('force')) {
      const others = existing.length > 1 ? ` and ${counted(existing.length - 1, 'other file')} exist` : ' exists';
      throw new Error(
        `${existing[0]}${others} and may have been edited, so nothing was written; --force replaces what is there`,
      );
    }

    const { files, problems } = await translate(sources.files, sources.providerNames);
    for (const { path, text } of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      await writeText(join(folder, path), text);
    }
    const origins = new Map(sources.files.map(({ path, origin }) => [path, origin]));
    for (const { path, line, message } of problems)
      process.stderr.write(`${printable(`${origins.get(path)}:${line}: ${message}`)}\n`);
    print(printable(`Wrote ${counted(files.length, 'file')} to ${folder}`));
    if (problems.length === 0) return ExitCode.success;
    printError(`${counted(problems.length, 'place')} could not be translated`);
    return ExitCode.failure;
  },
};
