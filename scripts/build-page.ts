// Bundles the two scripts that `explain --format html` puts into its page.
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';

const BROWSER = 'lib/jobs/explain/page/browser';

/** The worker reads the timeline from the page, and not from files. */
const factsFromPage: Plugin = {
  name: 'facts-from-page',
  setup({ onResolve }) {
    onResolve({ filter: /\/files\.js$/ }, ({ path, resolveDir }) =>
      resolve(resolveDir, path) === resolve('lib/qemu/timeline/files.js')
        ? { path: resolve(BROWSER, 'facts.ts') }
        : null,
    );
  },
};

/** It fails if the scripts reach a module of Node's. */
export async function buildPage(folder: string): Promise<void> {
  const { metafile } = await build({
    entryPoints: [`${BROWSER}/main.ts`, `${BROWSER}/worker.ts`],
    outdir: folder,
    bundle: true,
    minify: true,
    platform: 'browser',
    target: 'es2022',
    logLevel: 'warning',
    metafile: true,
    plugins: [factsFromPage],
  });
  const library = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .find((path) => path.includes('node_modules/'));
  if (library)
    throw new Error(`the page would hold ${library}, and it has no place for that library's notice`);
}
