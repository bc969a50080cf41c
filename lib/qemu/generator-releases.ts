/** The releases of QEMU whose generator's outputs can be made. */
export const GENERATOR_RELEASES = ['10.2', '11.0', '11.1', '11.2'] as const;

export type GeneratorRelease = (typeof GENERATOR_RELEASES)[number];

export const DEFAULT_GENERATOR: GeneratorRelease = '10.2';

export interface GeneratorTraits {
  /** Whether it makes the `qapi-type-infos` files. */
  readonly typeInfos: boolean;
  /** Whether introspection also has the types that no command or event reaches. */
  readonly unreachedTypes: boolean;
}

/**
 * 10.2 to 11.1 are as their generators were seen to run. 11.2 is as `docs/devel/qapi-code-gen.rst` has it in the patches posted to
 * qemu-devel on 1 November 2026, and as `include/qapi/qapi-type-info.h` does.
 */
export const GENERATOR_TRAITS: Readonly<Record<GeneratorRelease, GeneratorTraits>> = {
  '10.2': { typeInfos: false, unreachedTypes: false },
  '11.0': { typeInfos: false, unreachedTypes: false },
  '11.1': { typeInfos: false, unreachedTypes: false },
  '11.2': { typeInfos: true, unreachedTypes: true },
};
