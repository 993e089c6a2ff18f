export default {
  forbidden: [
    { name: 'no-cycle', comment: 'Imports run one way.', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'operations-are-leaves',
      comment: 'Only the root module mounts the guarded modules.',
      severity: 'error',
      from: { pathNot: ['^src/operations/', '^src/app\\.module\\.ts$'] },
      to: { path: '^src/operations/' },
    },
    {
      name: 'resolvable',
      comment: 'An import that is not followed could hide a cycle.',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true, path: '^\\.' },
    },
    {
      name: 'no-development-package',
      comment: 'The installed package has only its dependencies. The dashboard is bundled.',
      severity: 'error',
      from: { pathNot: '^src/dashboard/app/' },
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'], pathNot: '/@types/' },
    },
  ],
  options: {
    doNotFollow: { path: ['node_modules', '^src/generated/'] },
    tsPreCompilationDeps: true,
    preserveSymlinks: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
