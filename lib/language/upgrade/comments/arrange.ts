// Which parts a comment may have, and in which order.
import type { Definition } from '../../ir/ir.js';
import { firstWordsOf, isEmpty, namesLike, type Describable, type Part } from './parts.js';
import { asText } from './sections.js';

/** QEMU 10.2's generator needs some section after the descriptions if one of them is missing. It shows no `TODO`. */
const CLOSING: Part = {
  kind: 'todo',
  word: 'TODO',
  lines: ['TODO: Describe the remaining members.'],
  gap: 1,
};
/** Stands for the description of a feature, until a person writes one. */
export const NOT_WRITTEN = 'Not described yet.';
/** A name that is not even this cannot be described. */
const LABEL_WORD = /^[^\s:]+$/;
const FEATURES: Part = { kind: 'features', word: 'Features', lines: ['Features:'], gap: 1 };

const isProse = ({ kind }: Part): boolean => kind === 'text' || kind === 'note' || kind === 'example';

/** Without a definition, the comment is not known to be about any, so each description is taken for what it says. */
export function arranged(
  parts: readonly Part[],
  names: Describable,
  definition: Definition | undefined,
): Part[] {
  const allowed = admitted(parts, names, definition);
  const ordered = withFeatures(withMembersTogether(allowed), names);
  const described = new Set(ordered.filter(({ kind }) => kind === 'member').map(({ word }) => word));
  const firstMember = ordered.findIndex(({ kind }) => kind === 'member');
  const isOpen = firstMember < 0 ? ordered.every(isProse) : ordered.at(-1)!.kind === 'member';
  const needsClosing =
    isOpen && names.members.length > 1 && names.members.some((name) => !described.has(name));
  return needsClosing ? [...ordered, CLOSING] : ordered;
}

/** A part that this comment cannot have, or has already, becomes plain text. An empty one goes. */
function admitted(parts: readonly Part[], names: Describable, definition: Definition | undefined): Part[] {
  const seen = new Set<string>();
  const isFirst = (key: string): boolean => seen.size < seen.add(key).size;
  const command = definition?.kind === 'command' ? definition : null;
  return parts.flatMap((part) => {
    if (part.kind === 'text' || part.kind === 'features') return [part];
    if (isEmpty(part)) return [];
    switch (part.kind) {
      case 'member':
      case 'feature': {
        const list = part.kind === 'member' ? names.members : names.features;
        const alike = namesLike(part.word, list);
        const name = alike.includes(part.word) ? part.word : respelled(part, alike, parts);
        if (name === undefined || !isFirst(`${part.kind} ${name}`)) return [asText(part)];
        if (name === part.word) return [part];
        return [
          {
            ...part,
            word: name,
            lines: [`@${name}: ${firstWordsOf(part)}`.trimEnd(), ...part.lines.slice(1)],
          },
        ];
      }
      case 'returns':
        return (!definition || command?.returns) && isFirst(part.kind) ? [part] : [asText(part)];
      case 'errors':
        return (!definition || command) && isFirst(part.kind) ? [part] : [asText(part)];
      case 'since':
        return isFirst(part.kind) ? [part] : [asText(part)];
      default:
        return [part];
    }
  });
}

/** The one name that is spelled alike, if nothing else describes it. */
function respelled({ kind }: Part, alike: readonly string[], parts: readonly Part[]): string | undefined {
  const [name, other] = alike;
  return other === undefined && !parts.some((part) => part.kind === kind && part.word === name)
    ? name
    : undefined;
}

/** The members follow the introduction, with nothing between them. */
function withMembersTogether(parts: readonly Part[]): Part[] {
  const start = parts.findIndex((part) => !isProse(part));
  const rest = start < 0 ? [] : parts.slice(start);
  const isMember = ({ kind }: Part): boolean => kind === 'member';
  return [
    ...parts.slice(0, parts.length - rest.length),
    ...rest.filter(isMember),
    ...rest.filter((part) => !isMember(part)),
  ];
}

/** All features stand under one line `Features:`. No pragma excuses a missing one, so it gets a placeholder. */
function withFeatures(parts: readonly Part[], names: Describable): Part[] {
  const isAbout = ({ kind }: Part): boolean => kind === 'features' || kind === 'feature';
  const described = parts.filter(({ kind }) => kind === 'feature');
  const missing = [...new Set(names.features)]
    .filter((name) => LABEL_WORD.test(name) && !described.some(({ word }) => word === name))
    .map((word): Part => ({ kind: 'feature', word, lines: [`@${word}: ${NOT_WRITTEN}`], gap: 1 }));
  const others = parts.filter((part) => !isAbout(part));
  if (described.length + missing.length === 0) return others;
  const firstTag = others.findIndex((part) => !isProse(part) && part.kind !== 'member');
  const at = [parts.findIndex(isAbout), firstTag, others.length].find((index) => index >= 0)!;
  const title = parts.find(({ kind }) => kind === 'features') ?? FEATURES;
  return others.toSpliced(at, 0, title, ...described, ...missing);
}
