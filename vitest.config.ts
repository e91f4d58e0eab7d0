import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { viteInlineScript } from './scripts/inline-script.js';

const inProject = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const realtime = '**/*.realtime.test.ts';
const exclude = ['**/node_modules/**', '**/dist/**'];

export default defineConfig({
  plugins: [viteInlineScript],
  resolve: {
    alias: [
      { find: /^sampled$/, replacement: inProject('packages/sampled/src/node.ts') },
      { find: /^sampled\/(.+)$/, replacement: inProject('packages/sampled/src/$1.ts') },
      { find: /^@sampled\/core\/engine$/, replacement: inProject('packages/core/src/engine.ts') },
      { find: /^@sampled\/(formats|codecs|toolkit)\/(\w+)$/, replacement: inProject('packages/$1/src/$2/index.ts') },
      { find: /^@sampled\/([\w-]+)$/, replacement: inProject('packages/$1/src/index.ts') },
      { find: /^#support\//, replacement: inProject('test/support/') },
    ],
  },
  test: {
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'offline', include: ['**/*.test.ts'], exclude: [...exclude, realtime] } },
      {
        extends: true,
        // Sound that plays against a clock needs the machine to itself, and a virtual one may stall even then.
        test: {
          name: 'realtime',
          include: [realtime],
          exclude,
          fileParallelism: false,
          retry: 1,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
