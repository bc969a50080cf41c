/**
 * The names that hand-written C knows with `q_` before them. They are what QEMU 10.2's generator was seen to rename
 * in a struct that had the keywords of C and C++ and 16,000 words from system headers as its members.
 */
const TAKEN = new Set(
  `and and_eq asm auto bitand bitor bool break case catch char class compl const const_cast continue default
  delete do double dynamic_cast else enum errno explicit extern false float for friend goto i386 if inline
  int linux long mips mutable namespace new not not_eq operator or or_eq private protected public register
  reinterpret_cast restrict return short signed sizeof sparc static static_cast struct switch template this
  throw true try typedef typeid typename typeof union unix unsigned using virtual void volatile wchar_t
  while xor xor_eq`.split(/\s+/),
);

/** To test is several times as fast as to replace, and most names need no more. */
const [NOT_IN_IDENTIFIER, EACH_NOT_IN_IDENTIFIER] = [/\W/, /\W/g];

/** The name with `_` for each character that a C identifier cannot hold. */
export function underscored(name: string): string {
  return NOT_IN_IDENTIFIER.test(name) ? name.replace(EACH_NOT_IN_IDENTIFIER, '_') : name;
}

/** The C identifier for a name. One that C would not take gets `q_` before it. */
export function cName(name: string): string {
  const identifier = underscored(name);
  return TAKEN.has(identifier) || identifier.charCodeAt(0) <= 0x39 ? `q_${identifier}` : identifier;
}

/** A word starts at a capital after a small letter or digit, and at the last of several capitals. */
const WORD_START = /(?<=[a-z\d])(?=[A-Z])|(?<=.[A-Z])(?=[A-Z][^A-Z])/g;

/** `VncPrimaryAuth` becomes `VNC_PRIMARY_AUTH`. */
export function constantPrefix(typeName: string): string {
  return underscored(typeName.replace(WORD_START, '_')).replace(/^_+/, '').toUpperCase();
}
