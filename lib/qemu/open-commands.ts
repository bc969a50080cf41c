/**
 * Whether a command has `'gen': false`, which introspection does not show. In the schemas of 2.8 to 10.2,
 * `device_add` always has it, and two others for as long as their arguments are no union.
 */
export function isOpenCommand(name: string, takesUnion: boolean): boolean {
  return name === 'device_add' || (!takesUnion && (name === 'netdev_add' || name === 'object-add'));
}
