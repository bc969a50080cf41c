import { existsSync } from 'node:fs';
import { editBytes } from '../base/decode.js';
import { readBytes } from '../base/folder.js';
import { Setting } from '../base/json/document.js';
import { unicodeEscape } from '../base/printable.js';
import { writeFiles } from '../base/write.js';
import { CONFIG_VERSION } from './config.js';

const NEW_FILE = `{\n  "configVersion": ${CONFIG_VERSION}\n}\n`;

/** Adds entries, each a line of JSON, to a list of a configuration, which is made if need be. Every other byte stays. */
export function addToConfig(path: string, key: 'waivers' | 'scanWaivers', entries: readonly string[]): void {
  const original = existsSync(path) ? readBytes(path) : Buffer.from(NEW_FILE);
  const edited = editBytes(original, (text, isUnicode) =>
    inserted(path, text, key, isUnicode ? entries : entries.map(escaped)),
  );
  writeFiles([[path, edited]]);
}

function escaped(json: string): string {
  return json.replace(/[^ -~]/g, unicodeEscape);
}

function inserted(path: string, text: string, key: string, entries: readonly string[]): string {
  const file = Setting.parse(path, text);
  const list = file.member(key);
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const indent = /^[ \t]+(?=["'])/m.exec(text)?.[0] ?? '  ';
  const lines = entries.map((entry) => `${newline}${indent}${indent}${entry}`).join(',');
  const container = (list ?? file).span!;
  const before = text.slice(0, container.end - 1).trimEnd();
  const isEmpty = before.length === container.start + 1;
  const addition = list ? lines : `${newline}${indent}"${key}": [${lines}${newline}${indent}]`;
  const closing = isEmpty
    ? newline + (list ? indent : '') + text.slice(container.end - 1)
    : text.slice(before.length);
  return `${before}${isEmpty ? '' : ','}${addition}${closing}`;
}
