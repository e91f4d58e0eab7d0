// Builds dist/ on install from git and before packing, unless it is newer than everything it is built from.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];

const inputs = [
  ...['package.json', 'tsconfig.json', 'tsup.config.ts'],
  ...within('scripts'),
  ...readdirSync('packages').flatMap((name) => within(join('packages', name, 'src'))),
];
// The declarations are written last, so an interrupted build counts as stale.
const builtAt = modifiedAt('dist/node.d.ts');

// npm 10 runs `prepare` even under `pack --ignore-scripts`.
if (process.env.npm_config_ignore_scripts !== 'true' && inputs.some((path) => modifiedAt(path) > builtAt)) {
  // `npm pack` in a fresh clone comes here before anything is installed. The set-up ends with a build.
  const script = existsSync('node_modules/tsup') ? 'build' : 'setup';
  if (script === 'build') console.error('Building sampled…');
  rmSync('dist', { recursive: true, force: true });
  execSync(`npm run --silent ${script}`, { stdio: ['ignore', 2, 2] });
}
