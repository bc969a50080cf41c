// Each entry of QEMU's lists of removed and deprecated features needs a retirement, or a reason to have none.
import { loadSchema } from '../../lib/project/side.js';
import { allRetirements } from '../../lib/qemu/retirements/all.js';
import { SET_ASIDE } from '../../lib/qemu/retirements/set-aside.js';
import { timelineReleases } from '../../lib/qemu/timeline/releases.js';
import { packagedTable } from '../../lib/qemu/timeline/table.js';
import { forSystemEmulator } from '../../lib/releases/manual/announcement.js';
import { manualOf } from '../../lib/releases/manual/manual.js';
import type { Trial } from './tool.js';

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+(?:[._+-]+[a-z\d]+)*/g) ?? [];

/** Those on host platforms and user mode are no entries here: `forSystemEmulator` leaves them out. */
export function headingTrials(clone: string | undefined): Trial[] {
  if (clone === undefined) return [];
  const here = process.cwd();
  process.chdir(clone);
  const { entries } = manualOf(loadSchema(packagedTable().commitOf(timelineReleases().at(-1)!)));
  process.chdir(here);
  const [covered, setAside] = [allRetirements(), SET_ASIDE].map((each) =>
    each.flatMap(({ headings }) => headings),
  );
  return forSystemEmulator(entries!).map(({ title, at }) => {
    const words = wordsIn(title);
    const isAmong = (headings: readonly string[]): boolean =>
      headings.some((heading) => wordsIn(heading).every((word) => words.includes(word)));
    const isSetAside = isAmong(setAside!);
    return {
      group: `headings of the manual that ${isSetAside ? 'are set aside with a reason' : 'have a retirement'}`,
      name: `${at.file}:${at.line}`,
      run: async () => (isSetAside || isAmong(covered!) ? [] : [`neither covered nor set aside: ${title}`]),
    };
  });
}
