import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { distFolder, scratchFolder } from '#support/paths.js';

const cwd = scratchFolder();
let programCount = 0;

/** A program that imports `sampled/java` and nothing else. */
function programOf(body) {
  const path = join(cwd, `program-${programCount++}.mjs`);
  const names = 'File, Scanner, System, Thread';
  writeFileSync(path, `import { ${names} } from '${pathToFileURL(join(distFolder, 'java.js'))}';\n${body}`);
  return path;
}

/** Runs a shell command, in which `program` stands for the program. */
function run(body, command = 'program') {
  const script = `program() { "${process.execPath}" "${programOf(body)}"; }; ${command}`;
  const { stdout, stderr, status } = spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8', timeout: 100_000 });
  return { stdout, stderr, status };
}

/** Starts a program whose input stays open, and waits for its first output. */
async function start(body) {
  const child = spawn(process.execPath, [programOf(body)], { cwd });
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const ended = once(child, 'close').then(([status]) => ({ status, output }));
  await once(child.stdout, 'data');
  return { stdin: child.stdin, ended };
}

it('prints in order with the console, and exits with a status', () => {
  const body = `System.out.print('a'); console.log('b'); System.out.printf('%03d%n', 7); System.err.println(null); System.exit(3);`;
  expect(run(body)).toEqual({ stdout: 'ab\n007\n', stderr: 'null\n', status: 3 });
});

it.each(['System.out.writeBytes(block)', 'await System.out.write(block)'])(
  'gets all of %s through a slow pipe',
  (write) => {
    const body = `const block = new Int8Array(100_000); for (let i = 0; i < 10; i++) ${write}; System.exit(0);`;
    expect(run(body, 'program | (sleep 0.5; wc -c)').stdout.trim()).toBe('1000000');
  },
);

it('tells by checkError that the reader of its output is gone', () => {
  const body = `while (!System.out.checkError()) System.out.println('more'); System.err.print('gone');`;
  expect(run(body, 'program | head -1')).toEqual({ stdout: 'more\n', stderr: 'gone', status: 0 });
});

it.each([
  ['a pipe', `(echo 1; sleep 0.3; echo 2 3; sleep 0.1; printf 4) | program`],
  ['a file', `echo 1 2 3 4 > numbers; program < numbers`],
])('reads %s by awaited and Sync calls in turn', (_, command) => {
  const body = `const s = new Scanner(System.in);
    console.log(s.nextIntSync(), await s.nextInt(), s.nextIntSync(), s.nextIntSync(), await s.hasNext(), await System.in.read());`;
  expect(run(body, command).stdout).toBe('1 2 3 4 false -1\n');
});

it('goes on with other threads while it waits for a line, and ends though its input is open', async () => {
  const { stdin, ended } = await start(`new Thread(() => System.out.println('recording')).start();
    System.out.println(await new Scanner(System.in).nextLine());`);
  stdin.write('stop\n');
  expect(await ended).toEqual({ status: 0, output: 'recording\nstop\n' });
});

it('sees a key by polling available', async () => {
  const { stdin, ended } = await start(`System.out.println(System.in.available());
    while (System.in.available() === 0) await Thread.sleep(5);
    System.out.println(System.in.readSync());`);
  stdin.write('q');
  expect(await ended).toEqual({ status: 0, output: '0\n113\n' });
});

it('exits while a read is waiting', async () => {
  const { ended } = await start(
    `new Thread(() => System.in.read()).start(); await Thread.sleep(20); System.out.print('x'); System.exit(5);`,
  );
  expect(await ended).toEqual({ status: 5, output: 'x' });
});

it('has the standard properties and the environment, and deletes files on exit', () => {
  const body = `const folder = new File('work'); folder.mkdir(); folder.deleteOnExit();
    File.createTempFile('take', null, folder).deleteOnExit();
    console.log(System.getProperty('user.dir'), System.getenv('WORD'), System.getenv('constructor'), folder.list().length);`;
  expect(run(body, 'export WORD=hello; program').stdout).toBe(`${realpathSync(cwd)} hello null 1\n`);
  expect(existsSync(join(cwd, 'work'))).toBe(false);
});
