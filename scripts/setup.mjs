// Takes a fresh clone to a built one with only Node and npm, and does nothing where that is done.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const installedLock = 'node_modules/.pnpm/lock.yaml';
const isInstalled = existsSync(installedLock) && readFileSync(installedLock).equals(readFileSync('pnpm-lock.yaml'));

if (!isInstalled) {
  execSync('npx --yes pnpm@10.34.9 install --frozen-lockfile --config.confirmModulesPurge=false', {
    stdio: ['ignore', 2, 2],
  });
}
await import('./prepare.mjs');
