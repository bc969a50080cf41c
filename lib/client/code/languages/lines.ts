// Formats in which a line is a command, or a key with a value that has no quotes.
import { Text } from '../text.js';
import { withPlaceholders } from '../tokens/literal.js';
import { sign, string, word, type Token, type Tokens } from '../tokens/token.js';
import { byPrism, type Language } from './language.js';

interface LineSyntax {
  /** At the end of a line, it joins the next one. */
  readonly continuation: string;
  readonly comment: RegExp;
  /** Its groups are the key and the operator. */
  readonly assignment: RegExp;
}

function tokensOfLine(written: Text, { continuation, comment, assignment }: LineSyntax): Token[] {
  const joined = written.runs.map((run) => ({
    ...run,
    text: run.text.replaceAll(`${continuation}\n`, '  '),
  }));
  const line = new Text(joined).trim();
  const [head = '', key, operator] = assignment.exec(line.value) ?? [];
  const remark = line.value.search(comment);
  let value = line.slice(head.length, remark < 0 ? undefined : remark).trim();
  if (value.value === '') return [];
  const quote = key && /^(["'])[^]*\1$/.test(value.value) ? value.value[0]! : '';
  const [start, end] = [value.start, value.offsetAt(value.value.length - 1) + 1];
  value = value.slice(quote.length, value.value.length - quote.length);
  const token = string(withPlaceholders(value.within({ start, end, quote, form: 'scalar' })), start);
  const target = key ? [word(key, line.start), sign(operator === '+=' ? '+=' : '=', line.start)] : [];
  return [...target, token, sign(';', end)];
}

function byLines(syntax: LineSyntax): (source: Text) => Tokens {
  const line = new RegExp(`(?:.*\\${syntax.continuation}\\n)*.+`, 'g');
  return (source) => ({ tokens: source.matches(line).flatMap((each) => tokensOfLine(each, syntax)) });
}

const KEY = /^(?:export\s+)?([A-Za-z_][\w.-]*)(?:\[\w+\])?\s*([+?:<]?=|:(?=\s))\s*/;

/** INI files, properties, environment files and BitBake's recipes. */
export const settings: Language = {
  name: 'settings',
  files: /\.(?:ini|cfg|conf|config|properties|env|desktop|bb|bbappend|bbclass|inc|args|opts)$|^\.env/,
  looksLike(text) {
    const first = /^(?![#;[])\S.*/m.exec(text)?.[0] ?? '';
    return KEY.test(first) && !/^[[({]/.test(first.replace(KEY, ''));
  },
  tokens: byLines({ continuation: '\\', comment: /^[#;]|\s#\s/, assignment: KEY }),
};

export const batch: Language = {
  name: 'batch',
  files: /\.(?:bat|cmd)$/i,
  tokens: byLines({
    continuation: '^',
    comment: /^@?(?:rem\b|::|echo\b)/i,
    assignment: /^@?set\s+"?(\w+)(=)/i,
  }),
};

export const tcl: Language = {
  name: 'Tcl',
  files: /\.(?:tcl|exp|expect)$/,
  interpreters: /^(?:tclsh|wish|expect)/,
  tokens: byLines({
    continuation: '\\',
    comment: /^(?:#|puts\b|send_user\b|expect\b)|;\s*#/,
    assignment: /^(?:set|l?append)\s+(\w+)\s+(?:\[list\s|\{)?/,
  }),
};

/** These have both quoted strings and commands of bare words, so each file is read in both ways. */
function withBareWords(quoted: ReturnType<typeof byPrism>, syntax: LineSyntax): ReturnType<typeof byPrism> {
  const bare = byLines(syntax);
  const tokens = (source: Text): Tokens => ({
    tokens: [...quoted.tokens(source).tokens, sign(';', source.value.length), ...bare(source).tokens],
  });
  return { ...quoted, tokens };
}

export const powershell: Language = {
  name: 'PowerShell',
  files: /\.psm?1$/,
  interpreters: /^pwsh/,
  ...withBareWords(byPrism({ grammars: ['powershell'] }), {
    continuation: '`',
    comment: /^(?:Write-|if\b|["']|\$\S+\s*\+?=)|(?:^|\s)#/i,
    assignment: /^&\s*/,
  }),
};

export const cmake: Language = {
  name: 'CMake',
  files: /\.cmake$|^CMakeLists\.txt$/,
  tokens: byLines({
    continuation: '\\',
    comment: /^(?:message|if|elseif)\b|(?:^|\s)#|\)$/i,
    assignment: /^(?:set\s*\(|list\s*\(\s*APPEND)\s*(\w+)\s*/i,
  }),
};
