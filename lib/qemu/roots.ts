export const ROOT_NAME = 'qapi-schema.json';

/** Where the monitor's schema starts: in `qapi/` from 2.12 on, and at the top before. */
export const USUAL_ROOTS: readonly string[] = [`qapi/${ROOT_NAME}`, ROOT_NAME];
