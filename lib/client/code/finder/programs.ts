// Whose options the words of a command are.
import { AGENT_NAME, EMULATOR_NAME } from '../../../qemu/option-syntax.js';
import { onlySpeaks } from '../../../code/flow/shell/programs.js';
import { GUEST_PROGRAM } from '../../guests/index.js';

export type Program =
  /** `isPlain`: `qemu` and `kvm` are also the names of a user, a group and an accelerator. */
  | { readonly kind: 'emulator'; readonly target: string | null; readonly isPlain: boolean }
  | { readonly kind: 'agent' }
  /** It may hand its arguments on, as `sudo` and a project's own scripts do. */
  | { readonly kind: 'wrapper' }
  /** What it is given goes no further, even where that looks like QEMU's options. */
  | { readonly kind: 'closed' }
  | { readonly kind: 'other' };

/** QEMU's other programs, and its emulators of user mode, have options of their own. */
const OTHER_TOOL = /^qemu-(?!system|kvm|ga\b)[a-z\d_]+(?:-static|-daemon|-helper|\.exe)?$/;
const SCRIPT = /\.(?:sh|bash|py|pl|rb|exp)$/;
const SCRIPT_OF_QEMU = /^(?=.*[-_.]).*(?:qemu|kvm)|^qemu-(?:wrap|run|start|launch)/i;

/** Null if the word can be no program, or is not known. */
export function programNamed(word: string): Program | null {
  if (/^-|[,=\s]/.test(word.replace(/^[A-Za-z]:.*[/\\]/, ''))) return null;
  const name = word.replace(/^.*[/\\]/, '').replace(/^\uffff+(?=qemu)/, '');
  const emulator = EMULATOR_NAME.exec(name.replace(/(?<=^qemu-system-).*\uffff.*/, '_'));
  if (emulator) {
    const target = emulator[1] && emulator[1] !== '_' ? emulator[1] : null;
    return { kind: 'emulator', target, isPlain: /^(?:qemu|kvm)$/.test(name) };
  }
  if (AGENT_NAME.test(name)) return { kind: 'agent' };
  if (!/^[A-Za-z_][\w.+-]*$/.test(name)) return null;
  if (GUEST_PROGRAM.test(name)) return { kind: 'closed' };
  if (onlySpeaks(name) || (OTHER_TOOL.test(name) && !/^qemu-(?:wrap|run|start|launch)/.test(name)))
    return { kind: 'closed' };
  return { kind: SCRIPT_OF_QEMU.test(name) || SCRIPT.test(name) ? 'wrapper' : 'other' };
}
