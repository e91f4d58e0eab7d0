// The runtimes and tools that `npm run setup:runtimes` installs.
import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { projectRoot } from '#support/paths.js';

const PACKAGES = './test/runtimes/tools/node_modules';

/** A tool's program, as a need for `describeWith` and a command for `run`. */
export const tool = (name: string) => `${PACKAGES}/.bin/${name}`;

const toolsFolder = join(projectRoot, PACKAGES);
export const requireTool = createRequire(join(toolsFolder, 'index.js'));

export interface Runtime {
  name: string;
  needs: string[];
  /** What runs a script. */
  command: string[];
}

function node(version: string): Runtime {
  const program = `./node_modules/.cache/runtimes/node-${version}/bin/node`;
  return { name: `Node ${version}`, needs: [program], command: [program] };
}

/** The oldest Node 22 that the package admits. It can't require an ES module. */
export const OLDEST_NODE_22 = node('22.3.0');
export const NODE_24 = node('24.16.0');

/** The runtimes that have Node's files and devices. scripts/install-runtimes has the same versions of Node. */
export const RUNTIMES: Runtime[] = [
  { name: `Node ${process.versions.node}, which runs the tests`, needs: [], command: [process.execPath] },
  node('20.19.6'),
  OLDEST_NODE_22,
  node('22.22.3'),
  NODE_24,
  { name: 'Bun', needs: [tool('bun')], command: [tool('bun'), '--no-install'] },
  { name: 'Deno', needs: [tool('deno')], command: [tool('deno'), 'run', '--allow-all', '--cached-only'] },
];

/** Runs a command in a folder, and gives what it printed. A failure's message has its output too. */
export async function run(folder: string, [program, ...args]: string[], variables: NodeJS.ProcessEnv = {}) {
  const quiet = { NO_COLOR: '1', DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(folder, '.deno') };
  const options = {
    cwd: folder,
    env: { ...process.env, ...quiet, ...variables },
    timeout: 110_000,
    maxBuffer: 2 ** 26,
  };
  return promisify(execFile)(resolve(projectRoot, program), args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

/** Jest, with no setting but a cache that is removed with the folder. */
export const jest = (folder: string, nodeCommand = [process.execPath]) => [
  ...nodeCommand,
  join(toolsFolder, 'jest/bin/jest.js'),
  `--cacheDirectory=${join(folder, 'node_modules/.cache')}`,
];

/** Builds an entry with webpack's defaults, into the folder `name`. Gives the errors and the warnings. */
export async function webpack(folder: string, entry: string, name: string, target: 'web' | 'node', externals = {}) {
  const stats = await promisify(requireTool('webpack'))({
    context: folder,
    entry,
    target,
    externals,
    mode: 'production',
    output: { path: join(folder, name), filename: target === 'node' ? '[name].cjs' : '[name].js' },
    // Minifying takes most of a build's time. The hints are about the size of a page with every format, unminified.
    optimization: { minimize: false },
    performance: { hints: false },
  });
  const { errors, warnings } = stats.toJson('errors-warnings');
  return [...errors, ...warnings].map(({ message }) => message);
}
