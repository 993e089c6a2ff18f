// `nest generate`: Nest's own generators, with their output fitted to this project.
// nest-cli.json reaches this folder by way of node_modules, since the Nest CLI looks for a collection nowhere else.
import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { chain, externalSchematic } from '@angular-devkit/schematics';
import { format, resolveConfig } from 'prettier';
import { inRoot } from '../lib/run.js';

export const generate = (options) => (_tree, context) =>
  chain([externalSchematic('@nestjs/schematics', context.schematic.description.name, placed(options)), tidy]);

/** A folder directly under src/ is a layer, so a name that starts with none is taken for a hotel module. */
function placed(options) {
  const [first] = (options.path ?? options.name).split('/');
  return existsSync(inRoot('src', first))
    ? options
    : { ...options, path: posix.join('operations', options.path ?? '') };
}

async function tidy(tree, { logger }) {
  const created = tree.actions.filter(({ kind }) => kind === 'c').map(({ path }) => path);
  for (const path of new Set(tree.actions.map((action) => action.path))) {
    // The Prisma schema is where entities are described.
    if (created.includes(path) && path.endsWith('.entity.ts')) tree.delete(path);
    else if (path.endsWith('.ts')) tree.overwrite(path, await formatted(withExtensions(tree.readText(path)), path));
  }
  if (created.some((path) => path.endsWith('.controller.ts'))) {
    logger.info(
      'Keyrack starts only when every route says who may call it: add @RequireNav or another decorator of src/access/routes/route-policy.ts.',
    );
  }
}

/** Node finds an ES module only by its whole name. */
const withExtensions = (code) => code.replace(/(from '\.\.?\/[^']+)(?<!\.js)'/g, "$1.js'");

const formatted = async (code, path) => format(code, { ...(await resolveConfig(inRoot(path))), filepath: path });
