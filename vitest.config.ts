import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { argumentChecks } from './scripts/argument-checks/plugin.js';
import { viteInlineScript } from './scripts/inline-script.js';

const inProject = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const checks = argumentChecks(inProject('.'));

const realtime = '**/*.realtime.test.ts';
/**
 * The real-time tests that can run side by side. Each has a sound server of its own and mostly waits, and it either
 * allows gaps in the sound or buffers 300 ms or more.
 */
const tolerant = [
  'packages/cli/test/devices.realtime.test.ts',
  'packages/port/test/programs.realtime.test.ts',
  'packages/providers-node/test/devices/process.realtime.test.ts',
  'test/browser/playground.realtime.test.ts',
  'test/built-in-providers.realtime.test.ts',
  'test/docs.realtime.test.ts',
  'test/endurance.realtime.test.ts',
  'test/runtimes/playing.realtime.test.ts',
];

const group = ({
  exclude = [],
  ...test
}: NonNullable<TestProjectInlineConfiguration['test']>): TestProjectInlineConfiguration => ({
  plugins: [viteInlineScript, checks.vite],
  resolve: {
    alias: [
      { find: /^sampled$/, replacement: inProject('packages/sampled/src/node.ts') },
      { find: /^sampled\/(.+)$/, replacement: inProject('packages/sampled/src/$1.ts') },
      { find: /^@sampled\/core\/(engine|internal)$/, replacement: inProject('packages/core/src/$1.ts') },
      { find: /^@sampled\/core\/settings$/, replacement: inProject('packages/core/src/settings.ts') },
      {
        find: /^@sampled\/(formats|codecs|toolkit|providers-node)\/(\w+)$/,
        replacement: inProject('packages/$1/src/$2/index.ts'),
      },
      { find: /^@sampled\/([\w-]+)$/, replacement: inProject('packages/$1/src/index.ts') },
      { find: /^#support\//, replacement: inProject('test/support/') },
    ],
  },
  test: {
    setupFiles: ['test/support/setup.ts'],
    experimental: { fsModuleCache: true },
    testTimeout: 120_000,
    hookTimeout: 300_000,
    exclude: ['**/node_modules/**', '**/dist/**', ...exclude],
    ...test,
  },
});

export default defineConfig({
  test: {
    globalSetup: ['test/support/global-setup.ts'],
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    // The groups run one after another.
    projects: [
      group({ name: 'offline', include: ['**/*.test.ts'], exclude: [realtime] }),
      group({ name: 'realtime-tolerant', include: tolerant, maxWorkers: 3, retry: 1, sequence: { groupOrder: 1 } }),
      // Other sound that plays against a clock needs the machine to itself, and a virtual one may stall even then.
      group({
        name: 'realtime',
        include: [realtime],
        exclude: tolerant,
        fileParallelism: false,
        retry: 1,
        sequence: { groupOrder: 2 },
      }),
    ],
  },
});
