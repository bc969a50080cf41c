import { escapeXml, HTML, prose, sentence } from '../../base/markup/markup.js';
import { list, page } from '../../base/markup/page.js';
import { releaseName } from '../../releases/source.js';
import { closingLines } from '../../client/caveats.js';
import { STANDINGS, type EntitySupport, type Support } from './supports.js';
import {
  differenceRows,
  DIFFERENCES_TITLE,
  placeOfDoubts,
  releaseRows,
  UNREADABLE_TITLE,
  verdictOf,
  type Row,
} from './wording.js';

type Mark = (typeof STANDINGS)[number];

/** A refusal has a texture as well as a colour, for those who cannot tell red from green. */
const LOOKS: Readonly<
  Record<Mark, { readonly tone: string; readonly style: string; readonly words: string }>
> = {
  ok: { tone: 'pass', style: '', words: 'works' },
  deprecated: { tone: 'warning', style: '', words: 'works, and is deprecated' },
  differs: { tone: 'excused', style: '', words: 'does not send all that the traffic shows' },
  refused: {
    tone: 'fail',
    style: 'background: repeating-linear-gradient(135deg, var(--tone) 0 2px, transparent 2px 5px)',
    words: 'refused',
  },
};

function mark(standing: Mark): string {
  const { tone, style, words } = LOOKS[standing];
  return `<i class="${tone}" role="img" aria-label="${words}"${style && ` style="${style}"`}></i>`;
}

/** Commands and events against releases; those that work with the fewest come first. */
function picture({ releases, entities }: Support): string {
  const cell = (standing: Mark, title: string): string =>
    `<td title="${escapeXml(title)}">${mark(standing)}</td>`;
  const weightOf = ({ standings }: EntitySupport): number =>
    standings.reduce((sum, each) => sum + (each === 'refused' ? standings.length : each === 'ok' ? 0 : 1), 0);
  const rows = entities
    .toSorted((a, b) => weightOf(b) - weightOf(a))
    .map(({ name, count, standings }) => {
      const cells = standings.map((standing, index) => {
        const { release, stops, differences } = releases[index]!;
        const cause = [...stops, ...differences].find(({ entity }) => entity === name);
        return cell(standing, `${releaseName(release)}: ${cause?.message ?? LOOKS[standing].words}`);
      });
      return `<tr><th scope="row">${HTML.code(name)} <small>×${count}</small>&nbsp;</th>${cells.join('')}</tr>\n`;
    });
  const whole = releases.map(({ release, ok, stops }) =>
    cell(ok ? 'ok' : 'refused', `${releaseName(release)}: ${stops[0]?.message ?? LOOKS.ok.words}`),
  );
  const heads = releases.map(({ release, required }) => {
    const name = escapeXml(releaseName(release));
    return `<th scope="col"><span>${required ? `<u>${name}</u>` : name}</span></th>`;
  });
  const key = STANDINGS.toReversed().map((standing) => `${mark(standing)} ${LOOKS[standing].words}`);
  if (releases.some(({ required }) => required)) key.push('<u>required</u>');
  return `<p class="key">${key.join(' &nbsp; ')}</p>
<div class="wide"><table class="timeline"><thead><tr><td></td>${heads.join('')}</tr></thead>
<tbody><tr><th scope="row"><b>The whole client</b></th>${whole.join('')}</tr>
${rows.join('')}</tbody></table></div>`;
}

function tableOf(title: string, rows: readonly Row[]): string {
  const lines = rows.map(({ releases, standing, obstacle }) => {
    const cells = obstacle
      ? `<td>${obstacle.path && `${HTML.code(obstacle.path)}: `}${sentence(obstacle.what, HTML)}. ${prose(obstacle.advice, HTML)}</td><td class="soft">${escapeXml(obstacle.place)}</td>`
      : `<td colspan="2"><b>${standing}</b></td>`;
    return `<tr><th scope="row" style="white-space: nowrap">${escapeXml(releases)}</th>${cells}</tr>\n`;
  });
  return rows.length === 0 ? '' : `<h2>${title}</h2><div class="wide"><table>${lines.join('')}</table></div>`;
}

export function asHtml(support: Support): string {
  const title = 'The releases that this client works with';
  const unreadable = support.unreadable.map(({ at, message }) =>
    escapeXml(`${at.file}:${at.line}: ${message}`),
  );
  const closing = closingLines(support, verdictOf(support), escapeXml, placeOfDoubts(support));
  return page(
    title,
    `<h1>${title}</h1>
<p>${closing.at(-1)}</p>
${unreadable.length > 0 ? `<h2>${UNREADABLE_TITLE}</h2>${list(unreadable)}` : ''}
${tableOf('The first thing that stops it', releaseRows(support))}
<h2>Commands and events</h2>
${picture(support)}
${tableOf(DIFFERENCES_TITLE, differenceRows(support))}
<h2>Limits</h2>${list(closing.slice(0, -1))}`,
  );
}
