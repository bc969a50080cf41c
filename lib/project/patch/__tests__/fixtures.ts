// A small project on disk, and patches for it that are written out.
import { Sandbox } from '../../../__tests__/support/sandbox.js';
import { linesOf, refusal } from '../../../__tests__/support/schemas.js';
import { check } from '../../../index.js';

export const [ROOT, FAN] = ['qapi/qapi-schema.json', 'qapi/fan.json'];
export const command = (name) => `{ 'command': '${name}' }\n`;
export const include = (name) => `{ 'include': '${name}' }\n`;
export const FILES = { [ROOT]: include('fan.json'), [FAN]: command('spin') + command('hum') };

export const header = (path) => `diff --git a/${path} b/${path}\n--- a/${path}\n+++ b/${path}\n`;
export const renaming = (from, to) => `diff --git a/${from} b/${to}\nrename from ${from}\nrename to ${to}\n`;
export const DROP_HUNK = `@@ -1,2 +1 @@\n ${command('spin')}-${command('hum')}`;
export const DROP = header(FAN) + DROP_HUNK;
export const OTHER = `${header('fan.c')}@@ -1 +1 @@\n-a\n+b\n`;
export const DROPPED = ['command-removed hum hum'];

export const mail = (subject, body, headers = '') =>
  `From me Mon Sep 17 00:00:00 2001\nFrom: a@example.invalid\nSubject: ${subject}\n${headers}\n${body}\n`;

/** Checks the folder `old` against the file `p`, or against the folder `p` if the patch is several files. */
export function checked(patch, { old = 'old', files = FILES, beside = {}, prepare, ...options } = {}) {
  const sandbox = new Sandbox(beside);
  sandbox.within('old').write(files);
  if (typeof patch === 'string' || Buffer.isBuffer(patch)) sandbox.write({ p: patch });
  else sandbox.within('p').write(patch);
  prepare?.(sandbox);
  return sandbox.inside(() => check(old, 'p', { verify: false, ...options }));
}

/** The findings, and then what is named as not checked. */
export function outcome(patch, options) {
  const report = checked(patch, options);
  return [...linesOf(report), ...report.unchecked.map(({ what, why }) => `${what}: ${why}`)];
}

export const refused = (patch, options) => refusal(() => checked(patch, options));
export const blame = ({ findings }) => findings.map(({ name, commit }) => `${name}: ${commit.subject}`);
