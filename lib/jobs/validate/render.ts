import { formatDiagnostic } from '../../base/diagnostic.js';
import { count, renderJson } from '../../base/markup/markup.js';
import { printable } from '../../base/printable.js';
import { closingLines } from '../../client/caveats.js';
import type { TrafficProblem, TrafficSummary } from './validate.js';

/** Traffic has no size limit, so its report is written a problem at a time. */
export interface ValidationWriter {
  readonly start: string;
  readonly problem: (problem: TrafficProblem, index: number) => string;
  readonly end: (summary: TrafficSummary) => string;
}

export const VALIDATION_WRITERS = {
  text: {
    start: '',
    problem: ({ path, message, ...rest }) =>
      `${formatDiagnostic({ ...rest, message: `${path && `${path}: `}${message}`, notes: [] })}\n`,
    end(summary) {
      const { messages, invalid, warnings, unjudged = [] } = summary;
      const isDoubtful = invalid === 0 && unjudged.length > 0;
      const outcome = isDoubtful ? 'the rest is valid' : invalid === 0 ? 'all valid' : `${invalid} invalid`;
      const verdict = `${count(messages, 'message')}: ${outcome}${warnings > 0 ? `, ${count(warnings, 'warning')}` : ''}.`;
      return `${closingLines(summary, verdict, printable, isDoubtful ? 'first' : 'last').join('\n')}\n`;
    },
  },
  json: {
    start: '{\n  "reportVersion": 1,\n  "problems": [',
    problem: (problem, index) =>
      `${index === 0 ? '' : ','}\n    ${renderJson(problem).replace(/\n */g, ' ').trimEnd()}`,
    end: (summary) => `\n  ],${renderJson(summary).slice(1)}`,
  },
} satisfies Record<string, ValidationWriter>;
