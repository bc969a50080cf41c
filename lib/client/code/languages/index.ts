import { c } from './c.js';
import { go } from './go.js';
import { hcl } from './hcl.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import { TEMPLATE_ENDING } from './jinja.js';
import { json } from './json.js';
import { byPrism, type Language } from './language.js';
import { batch, cmake, powershell, settings, tcl } from './lines.js';
import { others } from './others.js';
import { perl } from './perl.js';
import { docs, log } from './prose.js';
import { proxmox } from './proxmox.js';
import { python } from './python.js';
import { ruby } from './ruby.js';
import { rust } from './rust.js';
import { dockerfile, make, shell, unit } from './scripts.js';
import { lisp, nix } from './spaced.js';
import { toml } from './toml.js';
import { xml } from './xml.js';
import { yaml } from './yaml.js';

export type { Language };

/** Any other file may be a log, or code whose strings and comments are like those of C or of a script. */
const unknown: Language = {
  name: 'text',
  isProse: true,
  ...byPrism({ grammars: ['clike'], extras: { comment: /(?<=^|\s)(?:#|--(?=\s)|;;).*/m } }),
};

/** Where several fit a file, the first counts. */
export const LANGUAGES: readonly Language[] = [
  ...[python, go, perl, ruby, c, rust, java, javascript, hcl, json, yaml, toml, xml, nix, lisp, ...others],
  ...[shell, make, unit, dockerfile, batch, tcl, powershell, cmake, proxmox, settings, log, docs, unknown],
];

/** Endings that many formats share, so that the text has the first word. */
const VAGUE_ENDING = /\.(?:conf|cfg|config|inc|txt|cmd|args)$/;
const INTERPRETER = /^#!\s*(?:\S*\/)?(?:env\s+(?:-\S+\s+|\w+=\S*\s+)*)?([\w.-]+)/;

/** `name` is that of the file, without its folder. */
export function languageOf(name: string, text: string): Language {
  const interpreter = INTERPRETER.exec(text)?.[1] ?? '';
  const plain = name.replace(TEMPLATE_ENDING, '');
  const withSmallEnding = plain.replace(/\.\w+$/, (ending) => ending.toLowerCase());
  const byName = LANGUAGES.find(({ files }) => files?.test(plain) || files?.test(withSmallEnding));
  const byText = (): Language | undefined =>
    LANGUAGES.find((each) => (each !== settings || !byName) && each.looksLike?.(text)) ??
    (/ \\$/m.test(text) && (byName === batch || plain.endsWith('.args')) ? log : undefined);
  return (
    LANGUAGES.find(({ interpreters }) => interpreters?.test(interpreter)) ??
    (byName && !VAGUE_ENDING.test(withSmallEnding) ? byName : (byText() ?? byName)) ??
    (plain === name ? unknown : shell)
  );
}
