// Tells from the bare text whether a file can have a use, so that most files are never parsed.
import { CONFIG_NAME } from '../../../project/config.js';
import { TELLING_OPTIONS } from '../../../qemu/option-syntax.js';
import { isDistinctive, isNamed, namesOfKind } from '../find/names.js';

/** Our reports and configurations name what other files use. */
const OUR_OWN = /"(?:reportVersion|configVersion|scanWaivers|check_name)":|"name": "qapi-compat",\s*"rules"/;
const NAMES_QEMU = /qemu|kvm|qmp|[^a-z]hmp|qga|libvirt/i;
const SPEAKS_QMP = /["']exec(?:ute|-oob)\\*["']\s*(?::|=>)|human.monitor|mon(?:itor)?_?c(?:om)?m(?:an)?d/i;
const SETTINGS =
  /["'],[a-z][\w-]*[=,"']|[\w-]=[^\s,"']*,[a-z][\w-]*[=,"']|["'][a-z]+(?:\+[a-z]+)?:\/\/[^\s"']*[{%$]|machine|<domain|\binfo [a-z]+["'\\]/;
const FIRST_ARGUMENT = /\(["']([a-z]+)["'],/g;
const UNDERSCORED = /["'\s]([A-Za-z]+_\w+)(?=["'\s\\])/g;

/** By character code. */
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.-]/.test(String.fromCharCode(code))),
);

/** The words with a dash. To jump from dash to dash is several times as fast as any pattern. */
function* dashedWords(text: string): Generator<string> {
  for (let at = text.indexOf('-'); at >= 0; at = text.indexOf('-', at)) {
    let start = at;
    while (IN_NAME[text.charCodeAt(start - 1)]) start--;
    while (IN_NAME[text.charCodeAt(at)]) at++;
    if (at - start > 2 && at - start < 60) yield text.slice(start, at);
  }
}

/** Null if it cannot have one. `text` may be the file's bytes, each as a character. */
export function firstLook(path: string, text: string): { readonly isAboutQemu: boolean } | null {
  if (OUR_OWN.test(text.slice(0, 300)) || path.endsWith(CONFIG_NAME)) return null;
  const isNamedInFile = NAMES_QEMU.test(path) || NAMES_QEMU.test(text);
  const [options, commands, machines] = [
    namesOfKind('option'),
    namesOfKind('command'),
    namesOfKind('machine'),
  ];
  const seen = new Set<string>();
  let [hasSureName, hasName] = [false, false];
  for (const word of dashedWords(text)) {
    if (word.startsWith('-')) {
      if (options.has(word)) seen.add(word);
      else
        hasName ||=
          isNamedInFile &&
          (options.has(word.slice(1)) || isNamed('agent-option', word)) &&
          /qemu/i.test(text + path);
    } else if (
      (commands.has(word) && word.startsWith('query-')) ||
      (machines.has(word) && /\d\.\d/.test(word))
    ) {
      hasSureName = true;
    } else if (isNamedInFile && !hasName) {
      hasName = (['command', 'agent-command', 'device', 'machine', 'cpu-model'] as const).some((kind) =>
        isNamed(kind, word),
      );
    }
  }
  const hasOptions = seen.size >= ([...seen].some((name) => TELLING_OPTIONS.has(name)) ? 2 : 4);
  const isAboutQemu =
    isNamedInFile ||
    hasOptions ||
    (text.includes('xec') || text.includes('mon') ? SPEAKS_QMP.test(text) : false);
  if (hasSureName || [...seen].some(isDistinctive)) return { isAboutQemu };
  if (!isAboutQemu) return null;
  if (
    hasName ||
    seen.size > 0 ||
    SETTINGS.test(text) ||
    SPEAKS_QMP.test(text) ||
    /qmp|\(qemu\)| -M /i.test(text)
  )
    return { isAboutQemu };
  for (const [, word] of text.matchAll(FIRST_ARGUMENT))
    if (TELLING_OPTIONS.has(`-${word}`) || isNamed('command', word!)) return { isAboutQemu };
  for (const [, word] of text.matchAll(UNDERSCORED))
    if ((['command', 'hmp', 'event'] as const).some((kind) => isNamed(kind, word!))) return { isAboutQemu };
  return null;
}
