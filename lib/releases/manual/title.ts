// The grammar of an entry's title: which of its names are given up, and which only say where those are.
import { memoizedByText } from '../../base/memoized.js';
import { TITLE_DATE } from '../../qemu/announcements.js';

/** What a title writes as code, or would if its markup had a way. */
interface Span {
  readonly code: string;
  /** The words since the span before. */
  readonly gap: string;
}

export interface Title {
  /** Without the date. */
  readonly text: string;
  /** The spans that the entry gives up, and those that they belong to: "`eject` argument `device`" has one of each. */
  readonly named: readonly string[];
  readonly owners: readonly string[];
  /** The named ones are the ends of a range of versions. */
  readonly isRange: boolean;
  /** All that is not a name. */
  readonly words: string;
}

const CODE = /`([^`]+)`/g;
const QUOTED = /`([^`]+)`|"([^"\s]+)"|(?<!\w)'([\w-]{2,})'(?!\w)/g;
/** In Texinfo, an option with its argument, or a word that English does not have. */
const BARE =
  /(?<!\S)(?:-[-\w]+(?: \S*=\S+| [a-z]\w*$)?|(?!non-)[a-z][a-z\d]*(?:[-_.=][\w[\]|]+)+|^[a-z]+(?=$| \())/g;
/** A member of a reply may stand bare in any title. */
const BARE_MEMBER = /(?<=\bresult (?:field )?)[a-z][-\w]*(?:\[\w\])?\.[-\w.]+/g;

const JOINS = /^(?:\s*[,&/]\s*|.*\b(?:and|or)\s+|\s+up to\s+)$/;
const LEADS_TO_OWNER = /\b(?:of|for|on)\b/;

function spansIn(text: string): Span[] {
  const isMarkedUp = text.includes('`');
  // Quotes beside an option only repeat or qualify it, as in "'any' CPU type `-cpu any`".
  const pattern = /^-|`-/.test(text) ? CODE : QUOTED;
  const quoted = [...text.matchAll(pattern)];
  const blank = (span: string): string => '\0'.repeat(span.length);
  const hidden = text.replace(pattern, blank).replace(/(?<=\()[^()]*/g, blank);
  const found = [...quoted, ...hidden.matchAll(isMarkedUp ? BARE_MEMBER : BARE)];
  let end = 0;
  return found
    .sort((a, b) => a.index - b.index)
    .flatMap(({ 0: whole, 1: code, 2: double, 3: single, index }) => {
      const span = { code: code ?? double ?? single ?? whole, gap: text.slice(end, index) };
      end = index + whole.length;
      return /\w/.test(span.code) ? span : [];
    });
}

/** Names that only commas and the like part make one run. */
function runsOf(spans: readonly Span[]): Span[][] {
  const runs: Span[][] = [];
  for (const span of spans) {
    if (runs.length > 0 && JOINS.test(span.gap)) runs.at(-1)!.push(span);
    else runs.push([span]);
  }
  return runs;
}

export const parseTitle = memoizedByText((title): Title => {
  const text = title.replace(TITLE_DATE, '').trim();
  const spans = spansIn(text);
  const [first = [], ...rest] = runsOf(spans);
  const last = rest.at(-1);
  const [named, owners] = !last
    ? [first, []]
    : LEADS_TO_OWNER.test(last[0]!.gap)
      ? [first, last]
      : [last, first];
  return {
    text,
    named: named.map(({ code }) => code),
    owners: owners.map(({ code }) => code),
    isRange: named.length === 2 && /\bup to\b/.test(named[1]!.gap),
    words: spans.reduce((words, { code }) => words.replace(code, ''), text),
  };
});
