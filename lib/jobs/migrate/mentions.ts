import { isArray, isObject, type Json } from '../../base/json/value.js';
import type { Announcement } from '../../judge/announcements/announcements.js';
import { SECTIONS_BESIDE_QMP } from '../../qemu/announcements.js';
import { SECTIONS_ON_STARTING } from '../../qemu/option-syntax.js';
import { HUMAN_MONITOR_COMMAND, OPTIONS_LIKE_COMMANDS } from '../../qemu/side-channels.js';
import type { Usage } from '../../client/usage.js';

export interface MentionedAnnouncement extends Announcement {
  /** The names of its title that the requests have. */
  readonly inTraffic: readonly string[];
}

/** Finds which of the manual's entries name something that a client sends. */
export class Mentions {
  private readonly wanted: ReadonlySet<string>;
  /** Commands, keys and strings; and apart from those, the words given to the human monitor, and those of command lines. */
  private readonly seen = { qmp: new Set<string>(), human: new Set<string>(), start: new Set<string>() };

  constructor(private readonly entries: readonly Announcement[]) {
    this.wanted = new Set(entries.flatMap(({ names }) => names));
  }

  see(usage: Usage): void {
    for (const { name, argument } of usage.kind === 'command-line' ? usage.line.options : [])
      this.note([name, ...(argument ?? '').split(/[\s,="{}]+/)], this.seen.start, false);
    if (this.wanted.size === 0 || usage.kind !== 'request' || !isObject(usage.value)) return;
    const [entity, given] = [usage.entity, usage.value['arguments'] ?? null];
    if (entity !== null && this.wanted.has(entity)) this.seen.qmp.add(entity);
    const isHuman = entity === HUMAN_MONITOR_COMMAND;
    this.note(given, isHuman ? this.seen.human : this.seen.qmp, isHuman);
  }

  /** All the entries: first those of whose names the traffic has the greatest share, and else in the manual's order. */
  ranked(): MentionedAnnouncement[] {
    const shareOf = ({ inTraffic, names }: MentionedAnnouncement): number =>
      inTraffic.length / (names.length || 1);
    return this.entries
      .map((entry) => ({ ...entry, inTraffic: this.namesSeen(entry) }))
      .sort((a, b) => shareOf(b) - shareOf(a));
  }

  private namesSeen({ section, names }: Announcement): readonly string[] {
    // The human monitor's commands are common words, so one of them alone says little.
    if (/\bHMP\b/.test(section)) return names.every((name) => this.seen.human.has(name)) ? names : [];
    const concernsQmp =
      !SECTIONS_BESIDE_QMP.test(section) || names.some((name) => OPTIONS_LIKE_COMMANDS.includes(name));
    // Nearly every command line has `-device`, so an option counts only with what the title says beside it.
    const telling = names.filter((name) => !name.startsWith('-'));
    const concernsStart =
      SECTIONS_ON_STARTING.test(section) &&
      (telling.length === 0 || telling.some((name) => this.seen.start.has(name)));
    return names.filter(
      (name) => (concernsQmp && this.seen.qmp.has(name)) || (concernsStart && this.seen.start.has(name)),
    );
  }

  private note(value: Json, seen: Set<string>, isLine: boolean): void {
    if (typeof value === 'string') {
      // A driver is named with its bus, as `virtio-blk-pci` is, and a URI starts with its scheme.
      for (const word of isLine
        ? value.split(/[\s,=]+/)
        : [value, value.replace(/:.*|-(?:pci|ccw|device)$/, '')])
        if (this.wanted.has(word)) seen.add(word);
    } else if (isArray(value)) for (const element of value) this.note(element, seen, isLine);
    else if (isObject(value)) {
      for (const key in value) {
        if (this.wanted.has(key)) seen.add(key);
        this.note(value[key]!, seen, isLine);
      }
    }
  }
}
