// A Dockerfile as the script that does the same.
import { Source } from '../source.js';
import { run, type Flat } from '../../value.js';

const INSTRUCTION =
  /^[ \t]*(?:ONBUILD[ \t]+)?([A-Za-z]+)[ \t]+(?:--\S+[ \t]+(?:\\\n[ \t]*)?)*((?:.*\\\n)*.*)/gm;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const LIST = new RegExp(String.raw`^\[(?:[\s,]|\\\n|${STRING})*\]\s*$`);

/** No shell sees the strings of `["a", "b"]`, so nothing in them is expanded. */
function listAsWords(list: Source): Source {
  return list
    .replace(new RegExp(String.raw`${STRING}|([[\],])`, 'g'), ([, mark]) => (mark ? ' ' : null))
    .replace(/[$`]/g, ({ index }, part) => [
      run('\\', part.offsetOf(index)),
      ...part.slice(index, index + 1),
    ]);
}

export function dockerfileAsShell(file: Source): Source {
  const source = file.replace(/(?<=\\\n)(?:[ \t]*(?:#.*)?\n)+/g, () => '');
  const { text } = source;
  const lines: Flat[] = [];
  let started: { ENTRYPOINT?: Flat; CMD?: Flat } = {};
  const pattern = new RegExp(INSTRUCTION);
  const endStage = (): void => {
    const words = [...(started.ENTRYPOINT ?? []), ...(started.CMD ?? [])];
    lines.push([...words, run('\n', text.length)]);
    started = {};
  };
  for (let found; (found = pattern.exec(text));) {
    const [name, value] = [found[1]!.toUpperCase(), found[2]!];
    const start = pattern.lastIndex - value.length;
    const delimiter = /<<-?["']?([A-Za-z_]\w*)/.exec(value)?.[1];
    const closing = delimiter
      ? new RegExp(String.raw`\n\t*${delimiter}$`, 'm').exec(text.slice(pattern.lastIndex))
      : null;
    if (closing) pattern.lastIndex += closing.index + closing[0].length;
    const part = source.part(start, pattern.lastIndex);
    const words = (LIST.test(value) ? listAsWords(part) : part).slice(0);
    const own = (made: string): Flat[number] => run(made, source.offsetOf(start));
    const [, variable, sign] = /^(\w+)(=|\s+)?/.exec(value) ?? [];
    const rest = (): Flat => part.slice(variable!.length + sign!.length);
    if (name === 'FROM') endStage();
    else if (name === 'CMD' || name === 'ENTRYPOINT')
      started[name] = [own(LIST.test(value) ? ' ' : '\n'), ...words];
    else if (name === 'RUN' || (closing && name === 'COPY'))
      lines.push([
        own(name === 'COPY' ? '(cat ' : value.startsWith('<<') ? '(sh ' : '( '),
        ...words,
        own('\n)\n'),
      ]);
    else if (name === 'ENV' && sign === '=') lines.push([own('export '), ...words, own('\n')]);
    else if (name === 'ENV' && sign) lines.push([own(`export ${variable}="`), ...rest(), own('"\n')]);
    else if (name === 'ARG' && sign === '=')
      lines.push([own(`export ${variable}=\${${variable}:-`), ...rest(), own('}\n')]);
  }
  endStage();
  return new Source(lines.flat());
}
