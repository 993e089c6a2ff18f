import { readFileSync } from 'node:fs';
import { filesUnder } from './files.js';
import { inRoot, run } from './run.js';

const isSchema = (path) => path.endsWith('.prisma');

export const schemaPaths = () => filesUnder('prisma').filter(isSchema);

export const workingSchema = () => schemaPaths().map((path) => ({ path, content: readFileSync(inRoot(path), 'utf8') }));

export function committedSchema() {
  const git = (...args) => run('Reading the schema from git', 'git', args);
  const paths = git('ls-tree', '-r', '-z', '--name-only', 'HEAD', 'prisma').split('\0').filter(isSchema);
  return paths.map((path) => ({ path, content: git('show', `HEAD:./${path}`) }));
}

/**
 * The SQL that leads from one schema to another, by Prisma's engine in WebAssembly. No files means an empty database.
 * The engine insists on connecting somewhere, though it changes nothing there.
 */
export async function diffSchemas(from, to, databaseUrl) {
  const target = (files) => (files.length > 0 ? { tag: 'schemaDatamodel', files } : { tag: 'empty' });
  const engine = await loadEngine(to, databaseUrl);
  const { stdout } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout;
}

async function loadEngine(files, connectionString) {
  const [bindings, { PrismaPg }, { bindMigrationAwareSqlAdapterFactory }] = await Promise.all([
    import('@prisma/schema-engine-wasm/schema_engine_bg'),
    import('@prisma/adapter-pg'),
    import('@prisma/driver-adapter-utils'),
  ]);
  // The package's own entry imports the .wasm file as a module, which Node does not do without a flag.
  const wasm = readFileSync(inRoot('node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm'));
  const { instance } = await WebAssembly.instantiate(wasm, { './schema_engine_bg.js': bindings });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg({ connectionString, allowExitOnIdle: true }));
  const datamodels = files.map(({ path, content }) => [path, content]);
  return bindings.SchemaEngine.new({ datamodels }, () => undefined, adapter);
}
