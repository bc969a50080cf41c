// Stands in the worker for lib/qemu/timeline/files.ts.
let files: Readonly<Record<string, string>> = {};

export function setFacts(given: typeof files): void {
  files = given;
}

export function readFacts(name: string): string {
  const text = files[name];
  if (text === undefined) throw new Error(`the page lacks the timeline's '${name}'`);
  return text;
}
