// What a process prints, and the status that it ends with, here and on the JDK.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { bundle } from '#support/source-programs.js';
import { ENDINGS } from './endings.js';

const [folder, bundleFolder] = [scratchFolder(), scratchFolder()];

/** Runs a process to its end. It gets the signal once it has printed. Stack frames are left out. */
async function outcomeOf(command: string[], signal?: NodeJS.Signals) {
  const running = promisify(execFile)(command[0], command.slice(1), {
    timeout: 60_000,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 24,
  });
  if (signal) running.child.stdout.once('data', () => running.child.kill(signal));
  const ended = await running.catch((error) => error);
  const stderr = ended.stderr.replace(/^\t(at |\.\.\. ).*\n/gm, '');
  return { status: ended.signal ?? ended.code ?? 0, stdout: ended.stdout, stderr };
}

let script;
beforeAll(async () => {
  const program = `
    import { runMain, Thread } from 'sampled/java';
    import { ENDINGS } from ${JSON.stringify(join(import.meta.dirname, 'endings.ts'))};
    const programs = { ...ENDINGS, forgetsToAwait: () => void Thread.sleep(3_600_000) };
    const main = ([name]) => programs[name](Thread.currentThread());
    if (process.argv[3] === 'top-level') await main(process.argv.slice(2));
    else {
      runMain(() => console.log('the main of an imported class'), import.meta.url);
      runMain(main, import.meta.url);
      runMain(() => console.log('the main of another file'), new URL('other.mjs', import.meta.url).href);
    }`;
  script = await bundle(program, folder, 'node');
});

describeWith(['java', 'javac'], 'a program ends as on the JDK', () => {
  const java = ['java', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', folder, 'Endings'];
  beforeAll(() => promisify(execFile)('javac', ['-d', folder, join(import.meta.dirname, 'Endings.java')]));

  it.each(Object.keys(ENDINGS).filter((name) => name !== 'signal'))('%s', async (name) => {
    expect(await outcomeOf([process.execPath, script, name])).toEqual(await outcomeOf([...java, name]));
  });

  // A JVM that inherits an ignored SIGINT or SIGHUP, as under `nohup`, leaves it ignored.
  it('at SIGTERM', async () => {
    expect(await outcomeOf([process.execPath, script, 'signal'], 'SIGTERM')).toEqual(
      await outcomeOf([...java, 'signal'], 'SIGTERM'),
    );
  });
});

it('a program that ends under a call without await says so', async () => {
  const stderr = expect.stringMatching(/thread "main" ended .* `await` missing/);
  expect(await outcomeOf([process.execPath, script, 'forgetsToAwait'])).toEqual({ status: 0, stdout: '', stderr });
});

describe('in a bundle, the main of a file', () => {
  const notice = expect.stringMatching(
    /^sampled: runMain\(main, import.meta.url\) starts nothing in a bundle.* of (Game|a file),.*\n$/,
  );
  const mainOf = (name) => `runMain(() => console.log('${name}'), import.meta.url, '${name}');`;

  it.each([
    ['that is imported does not run, and the console says why', mainOf('Tool') + mainOf('Game'), notice],
    ['that has no URL does not run', `runMain(() => console.log('Tool'), undefined);`, notice],
    ['with the name of the bundle runs', mainOf('program') + mainOf('Tool'), 'program\n'],
    ['runs when the entry asks for it', `${mainOf('Tool')} runMain(() => console.log('Game'));`, 'Game\n'],
  ])('%s', async (_, calls, stdout) => {
    const path = await bundle(`import { runMain } from 'sampled/java'; ${calls}`, bundleFolder, 'node');
    expect(await outcomeOf([process.execPath, path])).toEqual({ status: 0, stdout, stderr: '' });
  });
});

describe('a program without runMain', () => {
  it.each([
    ['daemonsAreCutOff', 0, 'done\n'],
    ['delayedTaskOutlivesShutdown', 0, 'delayed\n'],
    ['exitNeverReturns', 3, 'hook\n'],
    ['exitWaitsForHooks', 3, 'saved\nhook\njava.lang.IllegalStateException: Shutdown in progress\n'],
    ['longOutput', 2, expect.stringMatching(/ 1999\n$/)],
  ])('ends too: %s', async (name, status, stdout) => {
    expect(await outcomeOf([process.execPath, script, name, 'top-level'])).toEqual({ status, stdout, stderr: '' });
  });

  it('runs its hooks when Node has nothing left to do', async () => {
    const { status, stderr } = await outcomeOf([process.execPath, script, 'hookRules', 'top-level']);
    expect([status, stderr]).toEqual([0, 'Exception in thread "hook" java.lang.IllegalStateException: in the hook\n']);
  });

  it('runs its hooks when it crashes', async () => {
    expect(await outcomeOf([process.execPath, script, 'mainThrows', 'top-level'])).toMatchObject({
      status: 1,
      stdout: 'hook\n',
    });
  });

  it.each([
    ['SIGHUP', 129],
    ['SIGINT', 130],
  ] as const)('runs its hooks at %s', async (signal, status) => {
    const outcome = await outcomeOf([process.execPath, script, 'signal', 'top-level'], signal);
    expect(outcome).toEqual({ status, stdout: 'ready\nhook\n', stderr: '' });
  });
});
