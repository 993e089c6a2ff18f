import { rmSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { filesUnder, writeWhole } from './files.js';
import { fail, inRoot } from './run.js';

/** The part of tsconfig.json that changes what is emitted. Nest needs the metadata, and fields that are merely declared. */
export const jsc = {
  target: 'es2023',
  parser: { syntax: 'typescript', decorators: true },
  transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  keepClassNames: true,
};

export const serverSources = () =>
  filesUnder('src', ['src/client', 'src/dashboard']).filter((file) => /(?<!\.d)\.ts$/.test(file));

const outputOf = (source) => source.replace(/^src/, 'dist').replace(/\.ts$/, '.js');

export async function compileServer() {
  const { transformFile } = await import('@swc/core');
  const sources = serverSources();
  await Promise.all(
    sources.map(async (source) => {
      const output = outputOf(source);
      const sourceFileName = relative(dirname(output), source);
      const options = { jsc, swcrc: false, module: { type: 'es6' }, sourceMaps: true, sourceFileName };
      const { code, map } = await transformFile(inRoot(source), options).catch((error) => fail(error.message));
      writeWhole(
        output,
        `${code}\n//# sourceMappingURL=${basename(output)}.map\n`,
        code.startsWith('#!') ? 0o777 : 0o666,
      );
      writeWhole(`${output}.map`, map);
    }),
  );
  removeOrphans(new Set(sources.map(outputOf)));
}

function removeOrphans(outputs) {
  for (const file of filesUnder('dist', ['dist/bundle', 'dist/client', 'dist/dashboard/public'])) {
    if (/\.js(\.map)?$/.test(file) && !outputs.has(file.replace(/\.map$/, ''))) rmSync(inRoot(file), { force: true });
  }
}
