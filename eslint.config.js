import { readdirSync } from 'node:fs';
import { URL } from 'node:url';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const NO_CLI = { group: ['**/cli/*'], message: 'The library does not know the command line.' };
const NO_API = { regex: '^(\\.\\./)+index\\.js$', message: 'The library does not import its own API.' };

/** A folder of lib/ may import only those before it. docs/architecture.md says what each does. */
const STAGES = [
  'base',
  'code',
  'qemu',
  'releases/life',
  'language',
  'wire',
  'generate',
  'machine',
  'client/logs',
  'project',
  'releases',
  'judge',
  'client',
  'jobs',
];
const CLIENT_FILES = readdirSync(new URL('lib/client', import.meta.url))
  .filter((name) => name.endsWith('.ts') && name !== 'usage.ts')
  .map((name) => name.slice(0, -'.ts'.length));
const JOBS = readdirSync(new URL('lib/jobs', import.meta.url));

/** Matches an import from `stage` that leads into `later`. The log readers lie inside `client/`, and yield its `Usage`s. */
function pathTo(later, stage) {
  if (later === 'releases')
    return stage === 'releases/life' ? '(?!\\.\\./)[\\w-]+\\.js$' : 'releases/(?!life/)';
  if (later !== 'client') return `${later}/`;
  if (stage === 'client/logs') return `(code/(?!flow/|forms)|guests/|(${CLIENT_FILES.join('|')})\\.js)`;
  return STAGES.indexOf(stage) > STAGES.indexOf('client/logs') ? 'client/(?!logs/)' : 'client/';
}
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
  // The later block wins, so `client/logs` has to follow `client`.
  STAGES.slice(0, -1)
    .sort()
    .map((stage) => {
      const index = STAGES.indexOf(stage);
      const later = [...STAGES.slice(index + 1), ...(index < STAGES.indexOf('judge') ? ['rules'] : [])];
      const regex = `^(\\.\\./)+(${later.map((each) => pathTo(each, stage)).join('|')})`;
      return within(`lib/${stage}`, NO_CLI, NO_API, { regex, message: 'Imports point one way.' });
    }),
  JOBS.map((job) =>
    within(`lib/jobs/${job}`, NO_CLI, {
      regex: `^(\\.\\./)+(jobs/|(?!rules/index)(${JOBS.filter((other) => other !== job).join('|')})/)|^(\\.\\./){2,}index`,
      message: 'What two jobs share belongs in a stage.',
    }),
  ),
  within('cli', { regex: '/(lib/(?!index\\.js$)|rules/)', message: 'The command line uses the API alone.' }),
);
