import { distinct, groupedBy, listed, quoted } from '../../judge/digest/names.js';
import type { LedgerMark } from '../../releases/ledger/model.js';

/** Things with the same dates, of which the same is said. */
export interface Row {
  readonly dates: readonly string[];
  readonly things: readonly string[];
  readonly remark: string;
}

/** A part of the audit, in any format. Its texts have names in backquotes. */
export interface Part {
  readonly title: string;
  readonly topic: 'amiss' | 'deprecated' | 'unstable' | 'past' | 'unchecked';
  readonly lead?: string;
  /** The first is the header. */
  readonly rows?: readonly Row[];
  readonly lines?: readonly string[];
}

type Thing = Pick<LedgerMark, 'kind' | 'name' | 'title' | 'reachedBy'>;

/** More parts of one type than this share a phrase. */
const MOST_APART = 2;

/** "member `Type.x` (in `command`)", "members `x`, `y` and `z` of `Type`", "commands `a` and `b`". */
export function phrasesOn(things: readonly Thing[]): string[] {
  const ownerOf = ({ title, name }: Thing): string => title.slice(0, -name.length - 1);
  return groupedBy(things, (thing) => [thing.kind, ownerOf(thing)]).flatMap((group) => {
    const [{ kind }, owner] = [group[0]!, ownerOf(group[0]!)];
    const users = distinct(group.flatMap(({ reachedBy }) => reachedBy)).sort();
    const within = owner === '' || users.every((name) => name === owner) ? '' : ` (in ${listed(users, 2)})`;
    if (group.length <= MOST_APART) return group.map(({ title }) => `${kind} ${quoted(title)}${within}`);
    const names = distinct(group.map(({ name }) => name));
    return `${kind}s ${listed(names, Infinity)}${owner && ` of ${quoted(owner)}`}${within}`;
  });
}

/** The cells of each row, with no column for remarks where there is none. */
export function cellsOf(rows: readonly Row[]): (readonly string[])[][] {
  const hasRemarks = rows.slice(1).some(({ remark }) => remark !== '');
  return rows.map(({ dates, things, remark }) => [
    ...dates.map((date) => [date]),
    things,
    ...(hasRemarks ? [[remark]] : []),
  ]);
}
