import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const NO_CLI = { group: ['**/cli/*'], message: 'The library does not know the command line.' };
const NO_RULES = { group: ['**/../rules/*'], message: 'Only lib/index.ts imports the rules.' };

/** A folder of lib/ may import only those before it. docs/architecture.md says what each does. */
const STAGES =
  'source condition json syntax schema lint wire compare generate load policy verify advice history check notes migrate strict report'.split(
    ' ',
  );

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{cli,lib,rules,scripts}/**/*.ts'],
    ignores: ['**/__tests__/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['{lib,rules}/**/*.ts'],
    ignores: ['**/__tests__/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'console'], ...forbid(NO_CLI) },
  },
  STAGES.map((stage, index) => {
    const later = STAGES.slice(index + 1).map((name) => `../${name}/*`);
    return {
      files: [`lib/${stage}/*.ts`],
      rules: forbid(NO_CLI, NO_RULES, {
        group: [...later, '../index.js'],
        message: 'Imports point one way.',
      }),
    };
  }),
);
