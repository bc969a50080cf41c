export type Dialect = 'shell' | 'make' | 'unit' | 'dockerfile';

const TEMPLATE_ENDING = /\.(?:j2|jinja2?|in|tmpl|tpl|template)$/i;
const NAMES: readonly (readonly [Dialect, RegExp])[] = [
  ['shell', /\.(?:sh|bash|ksh|zsh|bats|command)$/i],
  ['make', /^(?:gnu)?makefile(?:\.|$)|\.(?:mk|mak|make)$/i],
  ['unit', /\.service$/],
  ['dockerfile', /^(?:docker|container)file(?:[.-]|$)|\.(?:docker|container)file$/i],
];

/** A line that no log has: it sets a variable, opens a function or a branch, or hands a string to a shell. */
const SHELL_LINE =
  /^[ \t]*(?:(?:export |local |readonly |declare (?:-\w+ )*)?[A-Za-z_]\w*(?:\+?=[("'$`]|\+?=\S*[ \t]*(?:;|\r?$))|(?:function +)?[\w-]+ *\(\) *(?:[{(]|\r?$)|function +[\w-]+ *\{|(?:if|while|for) .*; *(?:then|do)\b|(?:then|fi|done|esac)[ \t]*\r?$|case .* in\b|set +-|eval |\{%)|\$\{\w+:?[-+=]|\$\((?:which|command) |<<-? *["']?[A-Z]+\b/m;
/** A line with a time stamp, a level or a prompt, or one from `ps`. */
const LOG_LINE =
  /^(?:(?:time="?|ts=|\W)?\d{4}[-/]\d\d[-/]\d\d|\W?\d\d:\d\d:\d\d|[A-Z][a-z]{2} [ \d]\d \d\d:|level=\w+ |\$ |\[?\w+@[\w.-]+[: ]|\S+ +\d+ .* \d+:\d\d )/m;

export function isLogLine(line: string): boolean {
  return LOG_LINE.test(line) || /^(?:->|<-|\(QEMU\)|\(qemu\))/.test(line);
}

/** The kind of script that a file says it is, by its first line or its name. */
export function namedDialectOf(fileName: string, text: string): Dialect | null {
  const interpreter = /^#!.*/.exec(text)?.[0];
  if (interpreter && /\b(?:ba|da|a|k|mk|z)?sh\b|\bbats\b|openrc-run/.test(interpreter)) return 'shell';
  if (interpreter) return /\bmake\b/.test(interpreter) ? 'make' : null;
  const name = fileName.replace(/^.*[/\\]/, '').replace(TEMPLATE_ENDING, '');
  return NAMES.find(([, pattern]) => pattern.test(name))?.[0] ?? null;
}

/** The kind of script that a file is, by its name or else by its text; null if it is none. */
export function dialectOf(fileName: string, text: string): Dialect | null {
  const named = namedDialectOf(fileName, text);
  if (named || text.startsWith('#!')) return named;
  if (/^\s*[{[]\s*["'{]/.test(text) || LOG_LINE.test(text)) return null;
  if (/^Exec(?:Start|Stop|Reload)\w*=/m.test(text)) return 'unit';
  if (/^FROM \S/m.test(text) && /^(?:RUN|CMD|ENTRYPOINT) /m.test(text)) return 'dockerfile';
  if (
    /^[\w.$%][^\s:=]*(?: [^\s:=]+)* ?:(?:[ \t][^=\n]*)?\r?\n\t\S/m.test(text) &&
    /\$[({]|^\.PHONY|^\t[-@]\w/m.test(text)
  )
    return 'make';
  return SHELL_LINE.test(text) ? 'shell' : null;
}
