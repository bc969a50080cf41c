import type { Sender } from '../frame.js';

const ARROW = /^(?:(->|=>)|<-|<=)[ \t]*(?=\{|\s*$)/;
const LIBVIRT = /QEMU_MONITOR_(?:(SEND_MSG)|RECV_REPLY|RECV_EVENT): +(?:mon=\S+ +)?(?:msg|reply|event)=/;
/** libvirt and QEMU's trace both name a monitor by its address. */
const MONITOR = /\bmon(?:=([^\s"\\]+)| (0x[\da-f]+))/;

/** Words after which a message must come, and whose it is: a transcript's arrow, or one of libvirt's probes. */
export function announcementIn(line: string): { end: number; sender: Sender; isArrow: boolean } | null {
  const arrow = ARROW.exec(line);
  const found = arrow ?? (line.includes('QEMU_MONITOR_') ? LIBVIRT.exec(line) : null);
  return (
    found && { end: found.index + found[0].length, sender: found[1] ? 'client' : 'server', isArrow: !!arrow }
  );
}

/** The connection that the words before a message name; empty if they name none. */
export function channelIn(prefix: string): string {
  const found = prefix.includes('mon') ? MONITOR.exec(prefix) : null;
  return found?.[1] ?? found?.[2] ?? '';
}

/** The last words before a message, without the times, counters and addresses that differ from line to line. */
export function logPointOf(prefix: string): string {
  return prefix
    .slice(-64)
    .replace(/0x[\da-f]+|\d+/g, '')
    .slice(-24);
}
