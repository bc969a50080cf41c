/** The releases of QEMU whose generator's outputs can be made. The first is the default. */
export const GENERATOR_RELEASES = ['10.2', '11.2'] as const;

export type GeneratorRelease = (typeof GENERATOR_RELEASES)[number];
