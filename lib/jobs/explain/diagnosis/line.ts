// Reads what an error line shows besides its message: who printed it, and what that was reading.
import { archOf } from '../../../machine/checks/emulator.js';
import type { Mention } from '../../../machine/history/mentions.js';
import {
  COMMAND_IN_ERROR,
  OPTION_IN_ERROR,
  REPLY,
  SPEAKER,
  TARGET,
  VENDOR_PROGRAM,
  VERSION_IN_LOG,
  WRAPPER,
} from '../../../qemu/errors/speakers.js';
import { targetNamed } from '../../../qemu/target-names.js';
import type { Version } from '../../../qemu/version.js';
import { mentionsIn } from '../question.js';
import type { Printer } from './diagnosis.js';

export interface ErrorLine {
  /** With plain quotes, and without the escapes of JSON or of a terminal. */
  readonly text: string;
  /** What follows the program and the option, if the line has those. */
  readonly message: string;
  /** QEMU named itself, or a manager passes its error on. */
  readonly isOfQemu: boolean;
  /** The option that QEMU was reading, and then the terms in its argument. */
  readonly mentions: readonly Mention[];
  /** It answers a request, which was perhaps this command. */
  readonly isReply: boolean;
  readonly command: string | undefined;
  readonly printer: Printer;
}

/** What surrounds a line, where it comes from a log or an emulator was asked. */
export type Surroundings = Partial<Pick<Printer, 'version' | 'target' | 'binaries'>>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&quot;': '"',
  '&apos;': "'",
  '&#39;': "'",
  '&#x27;': "'",
};

/** Browsers curl quotes, and each layer that passes a line on escapes them once more. */
export function plainTextOf(line: string): string {
  return (
    line
      // eslint-disable-next-line no-control-regex
      .replace(/\x1b\[[\d;]*[A-Za-z]/g, '')
      .replace(/&(?:quot|apos|#39|#x27);/g, (entity) => ENTITIES[entity]!)
      .replace(/\\u0027|[\u2018\u2019\u201a\u2039\u203a`]/g, "'")
      .replace(/[\u201c\u201d\u201e\u00ab\u00bb]/g, '"')
      .replace(/(?<=\s)[\u2013\u2014](?=[A-Za-z])/g, '-')
      .replace(/\\+(["'])/g, '$1')
      .replace(/(?:\\r)?\\n|#012/g, '\n')
      .replaceAll('\u00a0', ' ')
  );
}

export function versionIn(text: string): Version | null {
  const match = VERSION_IN_LOG.exec(text);
  if (!match) return null;
  const { major = match[1], minor = match[2], micro = match[3] } = match.groups!;
  return { major: Number(major), minor: Number(minor), micro: Number(micro) };
}

export function targetIn(text: string): string | null {
  const target = TARGET.exec(text)?.groups!['target'];
  return target === undefined ? null : targetNamed(target);
}

export function readErrorLine(given: string, around: Surroundings): ErrorLine {
  const text = plainTextOf(given);
  const speaker = SPEAKER.exec(text);
  const said = speaker ? text.slice(speaker.index + speaker[0].length) : text;
  const reading = OPTION_IN_ERROR.exec(said);
  const { option, argument } = reading?.groups ?? {};
  const target = targetIn(text) ?? around.target ?? null;
  const command = COMMAND_IN_ERROR.exec(text)?.groups!['command'];
  const binaries = (around.binaries ?? []).filter(
    (each) => target === null || each.target === null || archOf(each.target) === archOf(target),
  );
  return {
    text,
    message:
      REPLY.exec(text)?.groups!['desc'] ?? (reading ? said.slice(reading.index + reading[0].length) : said),
    isOfQemu: speaker !== null || WRAPPER.test(text),
    mentions: option === undefined ? [] : mentionsIn(option, argument!),
    isReply: command !== undefined || REPLY.test(text),
    command,
    printer: {
      target,
      version: versionIn(text) ?? around.version ?? null,
      isVendors: VENDOR_PROGRAM.test(text),
      binaries,
    },
  };
}
