const ONLY_SPEAKS = /^(?:echo|printf|pgrep|pkill|killall|pidof|e?grep|sed|awk|man|which|type|hash|whereis)$/;

/** Whether a program takes its arguments as a text to show, or as a pattern or a name to look for. */
export function onlySpeaks(program: string): boolean {
  return ONLY_SPEAKS.test(program);
}
