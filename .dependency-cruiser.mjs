// The import boundaries of docs/architecture.md.
/** Each may import only those before it. */
const features = ['export', 'recording', 'transfer', 'analysis'];
const belowSession = ['picture', 'protocol', 'terminals', 'system', 'terminfo', 'links', 'line', 'settings'];

/** The other folders of electron/ that each may import. */
const mayImport = {
  picture: [],
  protocol: ['picture'],
  terminals: ['picture', 'protocol'],
  system: [],
  terminfo: ['system'],
  links: ['picture', 'protocol', 'system', 'terminfo'],
  demos: ['system', 'links'],
  line: ['protocol', 'system', 'links'],
  settings: ['picture', 'protocol', 'terminals', 'system', 'links'],
  session: [...belowSession, 'demos'],
  ...Object.fromEntries(
    features.map((feature, index) => [feature, [...belowSession, 'session', ...features.slice(0, index)]]),
  ),
  backend: [...belowSession, 'session', ...features],
  desktop: ['backend'],
  cli: [...belowSession, 'session', ...features, 'backend'],
};

/** The folders of renderer/. Each may import only those before it, so they cannot form a circle. */
const pageLayers = ['backend', 'tube', 'controls', 'actions', 'keys', 'cabinet', 'status', 'doctor', 'drawers'];

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...Object.entries(mayImport).map(([folder, allowed]) =>
      rule(
        `${folder}-keeps-to-its-layer`,
        { path: `^electron/${folder}/` },
        { path: '^(electron|renderer|shaders|test)/', pathNot: `^electron/(${[folder, ...allowed].join('|')})/` },
      ),
    ),
    ...pageLayers.map((folder, index) =>
      rule(
        `page-${folder}-keeps-to-its-layer`,
        { path: `^renderer/${folder}/` },
        { path: '^renderer/', pathNot: `^renderer/(${pageLayers.slice(0, index + 1).join('|')})/` },
      ),
    ),
    rule('cores-are-pure', { path: '^electron/(picture|protocol|terminals)/' }, { pathNot: '^(electron|assets)/' }),
    rule(
      'line-knows-links-by-type',
      { path: '^electron/line/' },
      { path: '^electron/links/', dependencyTypesNot: ['type-only'] },
    ),
    rule('only-desktop-imports-electron', { pathNot: '^electron/desktop/' }, { path: 'node_modules/electron/' }),
    rule('renderer-knows-only-the-protocol', { path: '^renderer/' }, { path: '^electron/(?!protocol/|picture/)' }),
    rule('renderer-is-sandboxed', { path: '^renderer/' }, { dependencyTypes: ['core'] }),
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    rule('no-unresolved', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
