// A device that finds no bus.
import { BUS_IDS, BUS_LINES, CONTROLLERS, VIRTIO_TRANSPORTS } from '../../../qemu/errors/buses.js';
import { biographyOf } from '../../../releases/life/biography.js';
import { whole } from '../terms.js';
import { certain, likely, type Weighed } from './diagnosis.js';
import type { ErrorLine } from './line.js';

function remedyFor(bus: string, device: string | undefined, target: string | null): string {
  const type = bus.toLowerCase();
  const controller = CONTROLLERS.get(type);
  if (controller) return `Add a controller before it, as with \`-device ${controller}\`.`;
  const [ending, other] = VIRTIO_TRANSPORTS.get(type) ?? [];
  const twin = ending && device?.replace(ending, other!);
  return twin && twin !== device && biographyOf(whole('device', twin), target)
    ? `Use \`${twin}\`, the same device for the other kind of bus. Or take another \`-machine\`.`
    : 'Take a `-machine` that has this bus, or another device. `-device help` shows the bus of each.';
}

export function whyNoBus({ text, printer: { target } }: ErrorLine): Weighed | null {
  const found = (kind: keyof typeof BUS_LINES): { bus: string; device: string | undefined } | undefined => {
    const { plain, bus = plain, card, device = card } = BUS_LINES[kind].exec(text)?.groups ?? {};
    return bus === undefined ? undefined : { bus, device };
  };
  const noBus = (what: string, step: string): Weighed => certain(likely('no-bus', what, step));
  const [missing, unknown, wrong, drive, fixed] = (
    ['missing', 'unknown', 'wrong', 'drive', 'fixed'] as const
  ).map(found);
  if (missing) {
    const { bus, device } = missing;
    return noBus(
      `'${device}' plugs into a bus of the type '${bus}', and this machine has none.`,
      remedyFor(bus, device, target),
    );
  }
  if (unknown) {
    const step = BUS_IDS.find(([pattern]) => pattern.test(unknown.bus))?.[1];
    const usual =
      'A bus is named for the `id` of its controller, which must come earlier on the command line.';
    return noBus(`This machine has no bus with the id '${unknown.bus}'.`, step ?? usual);
  }
  if (wrong) {
    const step = 'Leave `bus=` out, or name a bus of the type that `-device help` shows for it.';
    return noBus(`'${wrong.device}' does not plug into a bus of the type '${wrong.bus}'.`, step);
  }
  if (drive) {
    const step = `Give the drive \`if=virtio\`. Or give it \`if=none\` and a \`-device\`${CONTROLLERS.has(drive.bus.toLowerCase()) ? `, behind \`-device ${CONTROLLERS.get(drive.bus.toLowerCase())}\`` : ''}.`;
    return noBus(`This machine type has no ${drive.bus} controller with room for the drive.`, step);
  }
  const step =
    'Start the guest with `-device pcie-root-port,id=ID,chassis=1`, and plug the device into `bus=ID`.';
  return fixed
    ? noBus(`'${fixed.bus}' is a root bus of PCI Express, which takes no device while the guest runs.`, step)
    : null;
}
