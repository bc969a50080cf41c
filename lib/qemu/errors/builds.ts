// What a backend needs beyond the emulator's own file. Seen in the meson.build files of 10.2 and 11.1.

/** By option, the values of its first key that are in modules, and the name of the module. `$&` is the value. */
export const BACKEND_MODULES: readonly (readonly [options: RegExp, values: RegExp, module: string])[] = [
  [/^-display$/, /^(?:gtk|sdl|curses|dbus|egl-headless|spice-app)$/, 'ui-$&'],
  [/^-audio(?:dev)?$/, /^(?:alsa|oss|pa|sdl|jack|sndio|pipewire|spice|dbus)$/, 'audio-$&'],
  [/^-chardev$/, /^spice(?:vmc|port)$/, 'chardev-spice'],
  [/^-chardev$/, /^braille$/, 'chardev-baum'],
  [/^(?:-drive|-blockdev|blockdev-add)$/, /^(?:iscsi|nfs|ssh|rbd|gluster)$/, 'block-$&'],
  [/^(?:-drive|-blockdev|blockdev-add)$/, /^(?:http|ftp)s?$/, 'block-curl'],
];

export const OPTION_MODULES: ReadonlyMap<string, string> = new Map([
  ['-spice', 'ui-spice-core'],
  ['-iscsi', 'block-iscsi'],
]);

/** Backends whose need the schema does not show, by option and value. */
export const BACKEND_NOTES: readonly (readonly [options: RegExp, value: string, note: string])[] = [
  [
    /^(?:-netdev|-net|-nic|netdev_add)$/,
    'user',
    'It needs the library libslirp, of which the source of QEMU has had no copy since 7.2.',
  ],
  [/^(?:-netdev|-net|-nic|netdev_add)$/, 'vde', 'It needs the library libvdeplug.'],
];

/** The host that an accelerator, or a build option, needs. */
export const HOSTS: readonly (readonly [RegExp, string])[] = [
  [/^kvm$/, 'Linux'],
  [/^hvf$|CONFIG_(?:COCOA|VMNET|AUDIO_COREAUDIO)/, 'macOS'],
  [/^whpx$|CONFIG_AUDIO_DSOUND/, 'Windows'],
  [/^nvmm$/, 'NetBSD'],
];

/** The arguments with which an emulator lists the values of a key. Tried on 5.2 and 11.1. */
export const VALUE_HELP: ReadonlyMap<string, readonly string[]> = new Map([
  ['-audio driver', ['-audiodev', 'help']],
  ['-audiodev driver', ['-audiodev', 'help']],
  ['-blockdev driver', ['-drive', 'format=help']],
  ['-chardev backend', ['-chardev', 'help']],
  ['-display type', ['-display', 'help']],
  ['-drive driver', ['-drive', 'format=help']],
  ['-drive format', ['-drive', 'format=help']],
  ['-netdev type', ['-netdev', 'help']],
  ['-vga type', ['-vga', 'help']],
]);

/** A release that cannot list the values takes `help` for one, and must then start no guest. */
export const NO_MACHINE: readonly string[] = ['-machine', 'none', '-S', '-nodefaults', '-no-user-config'];

/** A list has a heading and then a name on each line, perhaps with a description. Block formats follow their heading. */
export function namesInHelp(text: string): string[] {
  const formats = /^Supported formats: (.*)/m.exec(text)?.[1];
  return (
    formats?.trim().split(' ') ??
    [...text.matchAll(/^ *([a-z][\w.-]*)(?: {2,}.*)?$/gm)].map(([, name]) => name!)
  );
}

/** Whether a condition has only options that nearly every build for Linux has, and targets. */
export function isUsualBuild(condition: string): boolean {
  const usual = /^(?:CONFIG_(?:TCG|KVM|POSIX|LINUX|PIXMAN|FDT|EVENTFD|WIN32)|EMSCRIPTEN|_WIN32|TARGET_\w+)$/;
  return (condition.match(/\w+/g) ?? []).every((symbol) => usual.test(symbol));
}
