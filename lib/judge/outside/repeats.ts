// Objects and their properties are declared twice: in the schema of `object-add`, and in C.
import { OBJECT_ADD } from '../../qemu/option-syntax.js';
import type { DeviceExamination } from '../devices.js';
import { isExcused, type Finding } from '../finding.js';

/** Leaves out the findings on source that tell nothing beyond those on the schema. */
export function withoutRepeats(
  examination: DeviceExamination,
  onWire: readonly Finding[],
): DeviceExamination {
  const twins = onWire.filter(
    ({ uses, conditional }) => !conditional && uses.some(({ entity }) => entity === OBJECT_ADD),
  );
  if (twins.length === 0) return examination;
  const changes = examination.compared.flatMap((each) => each.changes);
  const ofObjects = new Set(
    changes.flatMap(({ term, path }) => (term.kind.startsWith('object') ? path : [])),
  );
  const isRepeat = (finding: Finding): boolean =>
    finding.uses.every(({ path }) => ofObjects.has(path)) &&
    twins.some(
      (twin) =>
        twin.name === finding.name &&
        twin.level === finding.level &&
        twin.rule.split('-').at(-1) === finding.rule.split('-').at(-1) &&
        (isExcused(finding) || !isExcused(twin)),
    );
  return { ...examination, findings: examination.findings.filter((finding) => !isRepeat(finding)) };
}
