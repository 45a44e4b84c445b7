import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['dist', 'release', 'test-results']),
  js.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['electron/**/*.ts', 'renderer/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    // The middle is given its clock, so that the simulated session can give it a virtual one.
    files: ['electron/{line,session,transfer,analysis,backend,cli/script}/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', 'setTimeout', 'setInterval', 'setImmediate', 'performance'],
      'no-restricted-imports': ['error', 'node:timers', 'node:timers/promises'],
      'no-restricted-properties': ['error', { object: 'AbortSignal', property: 'timeout' }],
    },
  },
  {
    ignores: ['electron/**', 'renderer/**'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.node },
  },
);
