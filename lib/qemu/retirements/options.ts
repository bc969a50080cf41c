// Options that went. Seen in qemu-options.hx of each release, and tried on the emulators of 2.12 to 10.2.
import type { Retirement } from './retirement.js';

export const options = (): Retirement[] => [
  {
    id: 'no-hpet',
    title: "option '-no-hpet'",
    matchers: [{ kind: 'option', names: ['-no-hpet'] }],
    deprecatedIn: '8.0',
    removedIn: '9.0',
    replacements: [{ use: '-machine hpet=off', from: '5.2', example: '-machine hpet=off' }],
    rewrite: { of: 'option', words: ['-machine', 'hpet=off'] },
    headings: ['-no-hpet'],
    example: '-no-hpet',
  },
];
