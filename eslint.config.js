import { readdirSync } from 'node:fs';
import { URL } from 'node:url';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const NO_CLI = { group: ['**/cli/*'], message: 'The library does not know the command line.' };
const NO_API = { regex: '^(\\.\\./)+index\\.js$', message: 'The library does not import its own API.' };

/** A folder of lib/ may import only those before it. docs/architecture.md says what each does. */
const STAGES = ['base', 'qemu', 'language', 'wire', 'generate', 'traffic', 'project', 'judge', 'jobs'];
const JOBS = readdirSync(new URL('lib/jobs', import.meta.url));

const above = (folders, message) => ({ regex: `^(\\.\\./)+(${folders.join('|')})/`, message });
const within = (folder, ...patterns) => ({
  files: [`${folder}/**/*.ts`],
  ignores: ['**/__tests__/**'],
  rules: forbid(...patterns),
});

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
  STAGES.slice(0, -1).map((stage, index) => {
    const later = [...STAGES.slice(index + 1), ...(stage === 'judge' ? [] : ['rules'])];
    return within(`lib/${stage}`, NO_CLI, NO_API, above(later, 'Imports point one way.'));
  }),
  JOBS.map((job) =>
    within(`lib/jobs/${job}`, NO_CLI, {
      regex: `^(\\.\\./)+(jobs/|(?!rules/index)(${JOBS.filter((other) => other !== job).join('|')})/)|^(\\.\\./){2,}index`,
      message: 'What two jobs share belongs in a stage.',
    }),
  ),
  within('cli', { regex: '/(lib/(?!index\\.js$)|rules/)', message: 'The command line uses the API alone.' }),
);
