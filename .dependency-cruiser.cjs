// Imports point one way: each workspace's source may import only the workspaces listed for it.
const mayImport = {
  'packages/engine': [],
  'packages/numerics': [],
  'packages/radio': ['numerics'],
  'packages/sdk': ['engine', 'numerics', 'radio'],
  'packages/solver': ['numerics', 'radio'],
  'packages/simulator': ['engine', 'numerics', 'radio', 'sdk'],
  'packages/campaign': ['radio', 'sdk', 'simulator'],
  'packages/report': ['radio'],
  'plugins/allocators': ['sdk', 'solver'],
  'plugins/channels': ['sdk'],
  'plugins/csi': ['sdk'],
  'plugins/eavesdroppers': ['sdk'],
  'plugins/mobility': ['sdk'],
  'plugins/traffic': ['sdk'],
  'plugins/weights': ['sdk'],
};

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([workspace, allowed]) => ({
      name: `direction-of-${workspace.replace('/', '-')}`,
      severity: 'error',
      from: { path: `^${workspace}/src/` },
      to: {
        path: '^(packages|plugins)/',
        pathNot: [`^${workspace}/`, ...allowed.map((name) => `^packages/${name}/dist/index\\.`)],
      },
    })),
    { name: 'no-cycle', severity: 'error', from: {}, to: { circular: true } },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules|/dist/',
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
    },
  },
};
