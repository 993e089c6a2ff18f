import { existsSync, rmSync, statSync } from 'node:fs';
import { filesUnder } from './files.js';
import { binOf, inRoot, readJson, run } from './run.js';

/** More names than this could overfill a command line. */
const MOST_NAMED = 200;

const changedAt = (path) => statSync(inRoot(path), { throwIfNoEntry: false })?.ctimeMs ?? 0;

/** `nest build` for just the files that changed, and without the Nest CLI, which takes longer to load than SWC to run. */
export function compileChanged(sources) {
  const configured = Math.max(changedAt('.swcrc'), changedAt('node_modules/@swc/core/package.json'));
  const isStale = (source) =>
    changedAt(source.replace(/^src(.*)ts$/, 'dist$1js')) <= Math.max(changedAt(source), configured);
  const stale = sources.filter((file) => /(?<!\.d)\.ts$/.test(file) && isStale(file));
  if (stale.length > 0) {
    const { ignore } = readJson('nest-cli.json').compilerOptions.builder.options;
    const flags = ['--out-dir', 'dist', '--strip-leading-paths', '--sync', '--ignore', ignore.join()];
    const names = stale.length > MOST_NAMED ? ['src'] : stale;
    run('Compiling', process.execPath, [binOf('@swc/cli', 'swc'), ...names, ...flags]);
  }
  removeOrphans();
}

/** What was compiled from a file that is gone. Nest's `deleteOutDir` would take the dashboard and the stamps too. */
function removeOrphans() {
  for (const file of filesUnder('dist', ['dist/.stamps', 'dist/bundle', 'dist/client', 'dist/dashboard/public'])) {
    const source = /^dist(.*)\.js(\.map)?$/.exec(file)?.[1];
    if (source && !existsSync(inRoot(`src${source}.ts`))) rmSync(inRoot(file), { force: true });
  }
}
