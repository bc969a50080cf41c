// The blocks and records that describe a guest: for Packer, Terraform, Vagrant, Ansible and OpenStack.
import { childrenOf } from '../../code/children.js';
import type { Call, Entry, Form, RecordForm } from '../../code/forms.js';
import { lastNameOf, pathOf, spelling } from '../../code/make.js';
import type { Tool } from '../../qemu/guests/passing.js';
import { BLOCKS, OPENSTACK, OPENSTACK_KEY } from '../../qemu/guests/tools.js';
import { addGuest, type Guest } from './guest.js';
import { partFrom, type Reader } from './parts.js';

const textOf = (form: Form | null | undefined): string => (form?.kind === 'literal' ? form.text : '');

function* formsIn(body: readonly Form[]): Generator<Form> {
  const waiting = body.toReversed();
  for (let form = waiting.pop(); form; form = waiting.pop()) {
    yield form;
    for (const child of childrenOf(form).toReversed()) waiting.push(child);
  }
}

/** What the block of `provider :name do |settings|` does to its parameter, as a record. */
function providerOf({ callee, args, start, end }: Call): RecordForm | null {
  const block = args.at(-1)?.value;
  if (lastNameOf(callee) !== 'provider' || block?.kind !== 'function') return null;
  const isOwn = (form: Form): boolean =>
    form.kind === 'member' && pathOf(form.object) === block.parameters[0]?.name;
  const keyOf = (form: Form): Form => spelling(form, lastNameOf(form)!);
  const entries = [...formsIn([block.body])].flatMap((form): Entry[] => {
    if (form.kind === 'assign' && isOwn(form.target)) return [{ key: keyOf(form.target), value: form.value }];
    if (form.kind !== 'call' || !isOwn(form.callee)) return [];
    const keywords = form.args.map(({ name = null, value }) => ({ key: name, value }));
    return [
      {
        key: keyOf(form.callee),
        value: { kind: 'record', start: form.start, end: form.end, entries: keywords },
      },
    ];
  });
  return { kind: 'record', start, end, type: `provider.${textOf(args[0]?.value)}`, entries };
}

/** The guests in a record: itself, or what stands under a key that names a tool. */
function guestsIn(record: RecordForm): [Tool | undefined, Form][] {
  const valueOf = (own: RecordForm, name: string): Form | undefined =>
    own.entries.find(({ key }) => textOf(key) === name)?.value;
  const builders = valueOf(record, 'builders');
  return [
    [valueOf(record, OPENSTACK_KEY) ? OPENSTACK : BLOCKS.get(record.type ?? ''), record],
    ...record.entries.map(({ key, value }): [Tool | undefined, Form] => [
      BLOCKS.get(textOf(key).replace(/^.*\./, '')),
      value,
    ]),
    ...(builders?.kind === 'list' ? builders.items : []).map((item): [Tool | undefined, Form] => [
      item.kind === 'record' ? BLOCKS.get(`source.${textOf(valueOf(item, 'type'))}`) : undefined,
      item,
    ]),
  ];
}

/** Some word of each tool's blocks. */
export const NAMES_BLOCK = new RegExp(
  [
    ...[...BLOCKS.keys()].map((name) => name.replace('.', String.raw`[\s(:"']+`)),
    '"builders"',
    OPENSTACK_KEY,
  ].join('|'),
);

export function addBlocks(body: readonly Form[], reader: Reader, guest: Guest): void {
  for (const form of formsIn(body)) {
    const record = form.kind === 'call' ? providerOf(form) : form.kind === 'record' ? form : null;
    for (const [tool, settings] of record ? guestsIn(record) : [])
      if (tool) addGuest(tool, partFrom(settings, '', reader), guest);
  }
}
