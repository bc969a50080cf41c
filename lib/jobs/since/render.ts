import { formatLocation } from '../../base/diagnostic.js';
import { count, renderJson } from '../../base/markup/markup.js';
import { csvTable, textTable } from '../../base/markup/table.js';
import { printable } from '../../base/printable.js';
import { uncheckedInBrief } from '../../base/unchecked.js';
import type { Arrival, Arrivals } from './since.js';

export const SINCE_FORMATS = ['text', 'csv', 'json'] as const;

const sinceOf = ({ since, atLeast }: Arrival): string => (atLeast ? `at least ${since}` : since);

function lifeOf(arrival: Arrival): string {
  const { kind, title, at, life = [], atLeast } = arrival;
  const rows = life.map(({ release, what }, index) => [
    '',
    index === 0 ? sinceOf(arrival) : release,
    index === 0 && atLeast ? 'on the wire' : what,
  ]);
  return `${printable(`${kind} ${title}${at ? ` (${formatLocation(at)})` : ''}`)}\n${textTable(rows)}`;
}

function contradiction({ kind, title, at, documented, since, atLeast }: Arrival): string {
  const fact =
    since === 'unreleased'
      ? 'no release has it yet'
      : atLeast
        ? `${since} already had it`
        : `it reached the wire in ${since}`;
  return `${printable(`${formatLocation(at!)}: ${kind} ${title} is documented as since ${documented}, but ${fact}`)}\n`;
}

export function renderSince(arrivals: Arrivals, format: (typeof SINCE_FORMATS)[number] = 'text'): string {
  if (format === 'json') return renderJson(arrivals);
  const { elements, verdict } = arrivals;
  const table = [
    ['Since', 'Kind', 'Name'],
    ...elements.map((arrival) => [sinceOf(arrival), arrival.kind, arrival.title]),
  ];
  if (format === 'csv') return csvTable(table);
  const notes = arrivals.notes.map((note) => `Note: ${printable(note)}\n`).join('');
  const limits = printable(uncheckedInBrief(arrivals.unchecked));
  if (verdict === 'fail')
    return `${elements.map(contradiction).join('')}${notes}History contradicts ${count(elements.length, 'comment')}.${limits}\n`;
  if (elements.length === 0) return `${notes}History contradicts no comment.${limits}\n`;
  return (elements[0]!.life ? elements.map(lifeOf).join('\n') : textTable(table)) + notes;
}
