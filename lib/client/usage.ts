import type { Location } from '../base/diagnostic.js';
import type { Json } from '../base/json/value.js';
import type { CommandLine } from '../machine/command-line/options.js';
import { isAgentCommand } from '../qemu/side-channels.js';
import type { MessageKind } from '../wire/messages.js';

export type Sender = 'client' | 'server';

/** One thing that a client asks of QEMU or is told by it, whatever it was read from. */
export type Usage = ProtocolUsage | CommandLineUsage | MonitorUsage | UnreadableUsage;

export interface ProtocolUsage {
  /** `other` is JSON that has none of the protocol's keys. It is tried as a request, which is what QEMU would do. */
  readonly kind: MessageKind | 'other';
  readonly at: Location;
  /** The command or event that it is about. */
  readonly entity: string | null;
  readonly value: Json;
  /** Where a transcript or log says so. */
  readonly sender?: Sender | null;
  /**
   * It is a part of a message, as source code gives: a command's name, or some of its arguments. No member is missed
   * in it, and a string with `UNKNOWN` in it is a hole that any value may fill.
   */
  readonly isPartial?: boolean;
}

/** The line has its own holes, and may be partial: as little as one option. */
export interface CommandLineUsage {
  readonly kind: 'command-line';
  readonly at: Location;
  readonly entity: null;
  readonly line: CommandLine;
}

/** A line for the human monitor. One inside a `human-monitor-command` request is tried with that request. */
export interface MonitorUsage {
  readonly kind: 'monitor-command';
  readonly at: Location;
  readonly entity: null;
  /** With no prompt. `UNKNOWN` stands in it for each hole. */
  readonly text: string;
  /** More arguments may follow. */
  readonly isPartial?: boolean;
}

/** What stands in the place of a message or a command line, and cannot be read. */
export interface UnreadableUsage {
  readonly kind: 'unreadable';
  readonly at: Location;
  /** For a reply, the command that it would answer. */
  readonly entity: string | null;
  readonly of: 'message' | 'command-line';
  readonly why: string;
}

/** Whether it goes from the client to QEMU, as far as can be told. */
export function isSent({ kind }: Pick<Usage, 'kind'>): boolean {
  return kind !== 'reply' && kind !== 'event' && kind !== 'greeting';
}

export function isForAgent(usage: Usage): boolean {
  return usage.kind === 'command-line' ? usage.line.program === 'agent' : isAgentCommand(usage.entity ?? '');
}
