/** One step from a command or event towards something inside its messages. */
export type Step =
  | { readonly kind: 'member'; readonly name: string }
  | { readonly kind: 'element' }
  | { readonly kind: 'case'; readonly tag: string; readonly value: string };

export const ELEMENT: Step = { kind: 'element' };

export function memberStep(name: string): Step {
  return { kind: 'member', name };
}

export function printStep(step: Step): string {
  switch (step.kind) {
    case 'member':
      return `.${step.name}`;
    case 'element':
      return '[]';
    case 'case':
      return `[${step.tag}=${step.value}]`;
  }
}

/** Such as `disk-add.arguments[driver=file].cache`. */
export function printPath(entity: string, steps: readonly Step[]): string {
  return entity + steps.map(printStep).join('');
}
