import type { Location } from '../../base/diagnostic.js';
import type { Json } from '../../base/json/value.js';
import type { CommandLineUsage, MonitorUsage, Sender } from '../usage.js';

export type { Sender };

/** A usage that is no message of the protocol. */
export type PlacedUsage = CommandLineUsage | MonitorUsage;

/** What a piece of text was read as, or why it could not be. */
export type Content =
  | { readonly value: Json; readonly usage?: PlacedUsage | undefined; readonly malformed?: undefined }
  | { readonly malformed: string };

/** What a reader of one shape found, and the length of the text that it takes up. */
export type Reading = Content & { readonly length: number };

/** One message of a conversation, or what stands in the place of one. */
export type Frame = Content & {
  readonly at: Location;
  /** Where a transcript or log says so. */
  readonly sender: Sender | null;
  /** Tells apart the connections in one log. */
  readonly channel: string;
  /** The message as written. */
  readonly text: string;
  /**
   * Set for a message that a log reports: the words before it, which tell one place that logs from another.
   * Not set for JSON that stands by itself, as on the wire.
   */
  readonly logPoint?: string | undefined;
};

/** The `logPoint` of a command line or a command for the human monitor, whose `value` is null. */
export const COMMAND_LINE = 'a command line';
