/** The rooms of each layer, in order. A room imports only from those before it. */
const ROOMS = {
  shared: [
    'language',
    'maths',
    'pipeline',
    'input',
    'models',
    'drawing',
    'document',
    'stage',
    'topics',
    'lab',
    'tools',
    'host',
  ],
  'shared/stage': [
    'timeline',
    'setup',
    'raster',
    'symbols',
    'expressions',
    'exercises',
    'sketching',
    'figures',
    'layers',
    'views',
    'equations',
    'board',
    'slides',
    'strip',
    'transitions',
    'picking',
    'composing',
    'describing',
  ],
  renderer: [
    'host',
    'loading',
    'shading',
    'painting',
    'state',
    'commands',
    'controls',
    'stage',
    'exercises',
    'export',
    'presenting',
    'lessons',
    'photo',
    'code',
    'menus',
    'inspector',
    'dialogs',
    'window',
    'reader',
  ],
  main: ['files', 'languages', 'checking', 'command-line', 'window'],
};

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

const ordered = Object.entries(ROOMS).flatMap(([layer, rooms]) => [
  ...rooms.map((room, index) =>
    rule(
      `${layer}/${room} imports only earlier rooms`,
      { path: `^${layer}/${room}/` },
      { path: `^${layer}/`, pathNot: `^${layer}/(${rooms.slice(0, index + 1).join('|')}|styles)/` },
    ),
  ),
  rule(
    `every room of ${layer} is in the order`,
    {},
    { path: `^${layer}/[^/]+/`, pathNot: `^${layer}/(${rooms.join('|')}|styles)/` },
  ),
]);

module.exports = {
  forbidden: [
    rule('no circles', {}, { circular: true }),
    ...ordered,
    rule('the pipeline needs no package', { path: '^shared/pipeline/' }, { path: 'node_modules' }),
    rule(
      'a topic imports no other',
      { path: '^shared/topics/([^/]+)/' },
      { path: '^shared/topics/', pathNot: '^shared/topics/$1/' },
    ),
    rule('only the list names a topic', { pathNot: '^shared/topics/' }, { path: '^shared/topics/[^/]+/' }),
    rule(
      'paths keep their Windows shares',
      { pathNot: '^shared/input/paths' },
      { path: 'node_modules/pathe' },
    ),
  ],
  options: {
    // Type imports count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$|^shared/testing/' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
