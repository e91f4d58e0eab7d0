import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const source = ['packages/*/src/**/*.ts'];
const restrictImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const onlyCore = {
  regex: '^(sampled($|/)|@sampled/(?!(core(/engine)?|toolkit(/\\w+)?)$))|(^|/)(packages|src)/',
  message: "A package depends on toolkit and on core's public entry points alone.",
};
// sampled/java completes core's own Java classes, so it may use what core doesn't publish, and Node's file streams.
const coreWithInternals = {
  ...onlyCore,
  regex: onlyCore.regex.replace('/engine)?', '/engine|/internal)?|providers-node/files'),
};
const noNode = { regex: '^node:', message: 'Only providers-node and the command line may use Node.' };
const noPackage = {
  regex: '^(?!@sampled/toolkit/(kernels|math|simd)$)@?sampled($|/)|(^|/)(packages|src)/',
  message: "core names no other package, except toolkit's kernels, math and simd, which import nothing.",
};

const nodeGlobals = ['process', 'Buffer', 'require', 'global', 'setImmediate', '__dirname'];
const browserGlobals = ['window', 'document', 'navigator', 'location', 'self', 'Worker', 'AudioContext', 'AudioBuffer'];

// Imports inside core point towards the start of this list.
const layers = [
  'lang',
  'config',
  'registry',
  'steps',
  'io',
  'resources',
  'format',
  'source',
  'convert',
  'media',
  'engine',
  'line',
  'spi',
  'system',
  'mixer',
];
const layerRules = layers.map((layer, index) => {
  const above = layers.slice(index + 1);
  const upwards = { regex: `^(\\.\\./)+(${above.join('|')})/`, message: `${layer} lies below ${above.join(', ')}.` };
  return { files: [`packages/core/src/${layer}/**`], rules: restrictImports(noPackage, noNode, upwards) };
});

export default defineConfig(
  { ignores: ['**/dist/', 'docs/api/', 'out/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      // Steps code is a generator whether or not it waits.
      'require-yield': 'off',
      // Java's nested types are type-only namespaces here.
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: source, rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  process.env.SAMPLED_LINT_UNTYPED
    ? {}
    : {
        files: [...source, 'examples/**/*.ts'],
        ignores: ['**/*.test.ts'],
        languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
        rules: { '@typescript-eslint/no-floating-promises': 'error' },
      },
  {
    files: source,
    ignores: ['packages/{sampled,cli,port,providers-node,providers-web}/**'],
    rules: {
      ...restrictImports(onlyCore, noNode),
      'no-restricted-globals': ['error', ...nodeGlobals, ...browserGlobals],
    },
  },
  { files: ['packages/java/src/**'], rules: restrictImports(coreWithInternals, noNode) },
  { files: ['packages/toolkit/src/{settings,streams}/**'], rules: restrictImports(noNode) },
  { files: ['packages/providers-node/src/**'], rules: restrictImports(onlyCore) },
  {
    files: ['packages/providers-web/src/**'],
    rules: { ...restrictImports(onlyCore, noNode), 'no-restricted-globals': ['error', ...nodeGlobals] },
  },
  { files: ['packages/core/src/*.ts'], rules: restrictImports(noPackage, noNode) },
  layerRules,
);
