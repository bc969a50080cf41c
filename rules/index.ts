import type { Rule } from '../lib/judge/rule.js';
import { commandAdded } from './command-added.js';
import { commandRemoved } from './command-removed.js';
import { cpuModelAdded } from './cpu-model-added.js';
import { cpuModelRemoved } from './cpu-model-removed.js';
import { deviceAdded } from './device-added.js';
import { deviceRemoved } from './device-removed.js';
import { entryAdded } from './entry-added.js';
import { entryRemoved } from './entry-removed.js';
import { eventAdded } from './event-added.js';
import { eventRemoved } from './event-removed.js';
import { featureAdded } from './feature-added.js';
import { featureRemoved } from './feature-removed.js';
import { hmpAdded } from './hmp-added.js';
import { hmpRemoved } from './hmp-removed.js';
import { machineAdded } from './machine-added.js';
import { machineRemoved } from './machine-removed.js';
import { manualEntryMissing } from './manual-entry-missing.js';
import { meaningChanged } from './meaning-changed.js';
import { noLongerDeprecated } from './no-longer-deprecated.js';
import { nowDeprecated } from './now-deprecated.js';
import { nowStable } from './now-stable.js';
import { nowUnstable } from './now-unstable.js';
import { oobAdded } from './oob-added.js';
import { oobRemoved } from './oob-removed.js';
import { optionAdded } from './option-added.js';
import { optionRemoved } from './option-removed.js';
import { preconfigAdded } from './preconfig-added.js';
import { preconfigRemoved } from './preconfig-removed.js';
import { propertyAdded } from './property-added.js';
import { propertyDefaultChanged } from './property-default-changed.js';
import { propertyRemoved } from './property-removed.js';
import { propertyTypeChanged } from './property-type-changed.js';
import { receiveMemberAdded } from './receive-member-added.js';
import { receiveMemberNowMandatory } from './receive-member-now-mandatory.js';
import { receiveMemberNowOptional } from './receive-member-now-optional.js';
import { receiveMemberRemoved } from './receive-member-removed.js';
import { receiveOptionalMemberRemoved } from './receive-optional-member-removed.js';
import { receiveTypeChanged } from './receive-type-changed.js';
import { receiveTypeNarrowed } from './receive-type-narrowed.js';
import { receiveTypeWidened } from './receive-type-widened.js';
import { receiveValueAdded } from './receive-value-added.js';
import { receiveValueRemoved } from './receive-value-removed.js';
import { sendMandatoryMemberAdded } from './send-mandatory-member-added.js';
import { sendMemberNowMandatory } from './send-member-now-mandatory.js';
import { sendMemberNowOptional } from './send-member-now-optional.js';
import { sendMemberRemoved } from './send-member-removed.js';
import { sendMemberUnlisted } from './send-member-unlisted.js';
import { sendOptionalMemberAdded } from './send-optional-member-added.js';
import { sendRangeNarrowed } from './send-range-narrowed.js';
import { sendTypeChanged } from './send-type-changed.js';
import { sendTypeRestricted } from './send-type-restricted.js';
import { sendTypeWidened } from './send-type-widened.js';
import { sendValueAdded } from './send-value-added.js';
import { sendValueRemoved } from './send-value-removed.js';
import { sinceWrong } from './since-wrong.js';
import { successResponseChanged } from './success-response-changed.js';
import { unstableUnmarked } from './unstable-unmarked.js';

/** In the order in which they are listed. */
export const RULES: readonly Rule[] = [
  commandRemoved,
  eventRemoved,
  commandAdded,
  eventAdded,
  entryRemoved,
  entryAdded,
  sendMemberRemoved,
  sendMandatoryMemberAdded,
  sendMemberNowMandatory,
  sendValueRemoved,
  sendTypeChanged,
  sendRangeNarrowed,
  sendTypeRestricted,
  sendMemberUnlisted,
  sendOptionalMemberAdded,
  sendMemberNowOptional,
  sendValueAdded,
  sendTypeWidened,
  receiveMemberRemoved,
  receiveMemberNowOptional,
  receiveTypeChanged,
  receiveOptionalMemberRemoved,
  receiveValueRemoved,
  receiveValueAdded,
  receiveTypeWidened,
  receiveMemberAdded,
  receiveMemberNowMandatory,
  receiveTypeNarrowed,
  oobRemoved,
  preconfigRemoved,
  successResponseChanged,
  oobAdded,
  preconfigAdded,
  nowUnstable,
  featureRemoved,
  featureAdded,
  nowDeprecated,
  noLongerDeprecated,
  nowStable,
  machineRemoved,
  cpuModelRemoved,
  deviceRemoved,
  optionRemoved,
  propertyRemoved,
  propertyTypeChanged,
  propertyDefaultChanged,
  hmpRemoved,
  machineAdded,
  cpuModelAdded,
  deviceAdded,
  optionAdded,
  propertyAdded,
  hmpAdded,
  sinceWrong,
  unstableUnmarked,
  manualEntryMissing,
  meaningChanged,
];

const REVIEW_RULES = new Set(RULES.filter(({ review }) => review).map(({ id }) => id));

/** Whether a finding is a flaw in what the author wrote, and no change that a client meets. */
export const isReview = ({ rule }: { readonly rule: string }): boolean => REVIEW_RULES.has(rule);
