import { existsSync } from 'node:fs';
import { editBytes } from '../../base/decode.js';
import { inputError } from '../../base/diagnostic.js';
import { readBytes } from '../../base/folder.js';
import { Setting } from '../../base/json/document.js';
import { stringifyJson } from '../../base/json/value.js';
import { unicodeEscape } from '../../base/printable.js';
import { writeFiles } from '../../base/write.js';
import type { Finding } from '../../judge/finding.js';
import { CONFIG_VERSION } from '../../project/config.js';

const NEW_FILE = `{\n  "configVersion": ${CONFIG_VERSION}\n}\n`;

/** Adds a waiver for each finding that fails, and returns how many. Every other byte of the file stays. */
export function addWaivers(path: string, findings: readonly Finding[], reason: string): number {
  if (reason.trim() === '') throw inputError('usage', 'a waiver needs a reason');
  const failing = findings.filter(({ fails }) => fails);
  if (failing.length === 0) return 0;
  const original = existsSync(path) ? readBytes(path) : Buffer.from(NEW_FILE);
  const entries = [
    ...new Set(
      failing.map(({ fingerprint, rule, name, when, to }) =>
        stringifyJson({ fingerprint, rule, name, when: when ?? undefined, to, reason }),
      ),
    ),
  ];
  const edited = editBytes(original, (text, isUnicode) =>
    insertWaivers(path, text, isUnicode ? entries : entries.map(escaped)),
  );
  writeFiles([[path, edited]]);
  return entries.length;
}

function escaped(json: string): string {
  return json.replace(/[^ -~]/g, unicodeEscape);
}

function insertWaivers(path: string, text: string, entries: readonly string[]): string {
  const file = Setting.parse(path, text);
  const list = file.member('waivers');
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const indent = /^[ \t]+(?=["'])/m.exec(text)?.[0] ?? '  ';
  const lines = entries.map((entry) => `${newline}${indent}${indent}${entry}`).join(',');
  const container = (list ?? file).span!;
  const before = text.slice(0, container.end - 1).trimEnd();
  const isEmpty = before.length === container.start + 1;
  const addition = list ? lines : `${newline}${indent}"waivers": [${lines}${newline}${indent}]`;
  const closing = isEmpty
    ? newline + (list ? indent : '') + text.slice(container.end - 1)
    : text.slice(before.length);
  return `${before}${isEmpty ? '' : ','}${addition}${closing}`;
}
