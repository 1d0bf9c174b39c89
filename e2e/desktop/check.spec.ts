import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { cli, ROOT, scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';

const [CASES, STYLES] = ['code-cases', 'code-styles'].map((name) => join(ROOT, 'shared/testing', name));
const expectedIn = (folder) => JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));

/** The system's Python is the one that has the system's NumPy. */
const ENV = { ...process.env, PATH: ['/usr/bin', process.env.PATH].join(delimiter) };
const NO_DISPLAY = { ...ENV, DISPLAY: '', WAYLAND_DISPLAY: '' };

function check(args, env = ENV) {
  const { status, stdout, stderr } = cli(['check', ...args, '--json'], { env });
  return { status, stderr, files: stdout && JSON.parse(stdout).files };
}

function folderOf(files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

const reportOf = (files, one) =>
  files.find(({ file }) => file.endsWith(one.file)).functions.find(({ name }) => name === one.function);

const RIGHT = `import math
def perspective(fov, aspect, near, far):
    f = 1 / math.tan(math.radians(fov) / 2)
    return [[f / aspect, 0, 0, 0], [0, f, 0, 0], [0, 0, (far + near) / (near - far), 2 * far * near / (near - far)], [0, 0, -1, 0]]
`;
const withBody = (line) => RIGHT.replace('    f =', `    ${line}\n    f =`);

/** Our id for each fault, as the cases word it. */
const FAULTS = {
  'near-far-sign': /meant for negative/,
  'rotation-sign': /turns clockwise/,
  unnormalised: /not normalised/,
  degrees: /degrees passed/,
  'corner-one': /corner left/,
  'translation-order': /not rotated/,
  transposed: /transposed/,
  'z-sign': /sign of the z row/,
  'integer-division': /integer division/,
  'half-angle': /half angle|tangent is halved/,
  'translation-sign': /not negated/,
  'product-order': /wrong product order/,
  aspect: /aspect inverted/,
  'cross-order': /cross product/,
  'width-height': /width used/,
  'far-for-near': /far used for near/,
};

test('every shared case gets its verdict, and its fault is named first', () => {
  test.slow();
  const cases = expectedIn(CASES);
  const held = (name) => cases.filter(({ convention }) => convention === name);
  for (const convention of new Set(cases.map((one) => one.convention))) {
    const paths = held(convention).map(({ file }) => join(CASES, file));
    const { status, files } = check([...paths, ...(convention ? ['--convention', convention] : [])]);
    expect(status).toBe(3);
    for (const one of held(convention)) {
      const { role, verdict, mistakes } = reportOf(files, one) ?? {};
      const fault = Object.keys(FAULTS).find((id) => FAULTS[id].test(one.fault));
      expect.soft([role, verdict, mistakes?.[0]?.id], one.file).toEqual([one.role, one.verdict, fault]);
      const others = files
        .find(({ file }) => file.endsWith(one.file))
        .functions.filter(({ name }) => name !== one.function);
      expect
        .soft(
          others.filter((other) => other.verdict === 'wrong'),
          one.file,
        )
        .toEqual([]);
    }
  }
});

test('a call gives the numbers that the real compiler gave @slow', () => {
  test.slow();
  for (const { file, call, entries } of expectedIn(CASES)) {
    const [{ called, error }] = check([join(CASES, file), '--call', call]).files;
    expect
      .soft(called?.entries ?? error, file)
      .toEqual(entries.map((entry) => (typeof entry === 'number' ? expect.closeTo(entry, 4) : null)));
  }
});

test('files in other styles, some with headers and modules that are not there @slow', () => {
  test.slow();
  const { files } = check([STYLES]);
  for (const one of expectedIn(STYLES)) {
    const { role, verdict, mistakes, reason } = reportOf(files, one) ?? {};
    expect
      .soft([role, verdict, mistakes?.[0]?.id], `${one.file} ${reason}`)
      .toEqual([one.role, one.verdict, one.mistake]);
  }
});

test('among a class’s Eigen files, one may use a solver, rows first, or sizes that are not fixed @slow', () => {
  test.slow();
  const translation = (matrix, vector, more = '') => `#include <Eigen/Eigen>
${matrix} get_view_matrix(${vector} eye_pos) {
  ${matrix} view = Eigen::Matrix4f::Identity();
  for (int i = 0; i < 3; i++) view(i, 3) = -eye_pos(i);
  ${more}
  return view;
}`;
  const plain = translation('Eigen::Matrix4f', 'Eigen::Vector3f');
  const folder = folderOf({
    ...Object.fromEntries([0, 1, 2].map((i) => [`plain-${i}.cpp`, plain])),
    'rows.cpp': translation('Eigen::Matrix<float, 4, 4, Eigen::RowMajor>', 'Eigen::Vector3f'),
    'dynamic.cpp': translation('Eigen::MatrixXf', 'Eigen::VectorXf'),
    'solver.cpp': translation(
      'Eigen::Matrix4f',
      'Eigen::Vector3f',
      'view = Eigen::Matrix4f::Identity().llt().solve(view);',
    ),
  });
  const { files } = check([folder, '--call', 'get_view_matrix([1, 2, 3])']);
  expect(files.map(({ called, error }) => called?.entries ?? error)).toEqual(
    Array(6).fill([1, 0, 0, -1, 0, 1, 0, -2, 0, 0, 1, -3, 0, 0, 0, 1]),
  );
});

test('a file that is endless, noisy, greedy or broken stops no other, and leaves nothing behind', () => {
  const folder = folderOf({
    'endless.py': withBody("import subprocess; subprocess.run(['sleep', '7654'])"),
    'greedy.py': withBody('hoard = bytearray(2 ** 33)'),
    'noisy.py': withBody("import os\n    while True: os.write(2, b'x' * 9999)"),
    'right.py': RIGHT,
    'typo.c':
      'void perspective(float m[16], float fov, float aspect, float near, float far) {\n m[0] = fovv;\n}',
  });
  const temporary = scratch();
  const { status, files } = check([folder, join(folder, 'absent.py')], { ...NO_DISPLAY, TMPDIR: temporary });
  expect(files.map(({ error, functions: [first] }) => error ?? first.reason ?? first.verdict)).toEqual(
    [/did not end/, /MemoryError/, /printed more/, /^right$/, /typo.c:2.*fovv/, /no such file/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  expect(status).toBe(2);
  expect(readdirSync(temporary)).toEqual([]);
  expect(spawnSync('pgrep', ['-xf', 'sleep 7654']).status).toBe(1);
});

test('a missing tool or display is named, and is no fault of the code', () => {
  const paths = ['c-01.c', 'python-01.py', 'glsl-01.vert'].map((name) => join(CASES, name));
  const { status, files } = check(paths, { ...NO_DISPLAY, PATH: scratch() });
  expect(status).toBe(0);
  expect(files.map(({ functions: [{ reason }] }) => reason)).toEqual(
    [/c\+\+ is not/, /python3 is not/, /needs a display/].map((text) => expect.stringMatching(text)),
  );
});

test('GBK, UTF-16 and Windows line ends read as a clean file does', () => {
  const folder = folderOf({
    'clean.py': `#\n${RIGHT}`,
    // The comment is 投影.
    'gbk.py': Buffer.concat([Buffer.from('23cdb6d3b00a', 'hex'), Buffer.from(RIGHT)]),
    'utf-16.py': Buffer.from(`\uFEFF#投影\n${RIGHT}`.replaceAll('\n', '\r\n'), 'utf16le'),
  });
  const [clean, ...others] = check([folder], NO_DISPLAY).files.map(({ functions }) => functions);
  expect(clean).toMatchObject([{ verdict: 'right', convention: 'opengl', unit: 'degrees', line: 3 }]);
  expect(others).toEqual([clean, clean]);
});

test('a named convention is held to, and a table’s cells stay text', () => {
  const folder = folderOf({ '=1+1,a.py': RIGHT });
  const run = (name) =>
    cli(['check', '=1+1,a.py', '--csv', 'out.csv', '--convention', name], { cwd: folder, env: ENV });
  expect(run('opengl').status).toBe(0);
  expect(run('webgpu')).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/wrong +perspective[^]*\*/),
  });
  expect(csvParse(readFileSync(join(folder, 'out.csv'), 'utf8').slice(1))[0]).toMatchObject({
    file: "'=1+1,a.py",
    verdict: 'wrong',
    mistakes: 'depth-range',
  });
});

test('the user can say what the parameters mean, and where the headers are', () => {
  const folder = folderOf({
    'odd.c':
      '#include <lens.h>\nvoid go(float a, float b, float *m) { m[0] = HALF * a; m[5] = HALF * b; m[10] = m[15] = 1; m[12] = m[0]; m[13] = m[5]; }',
  });
  mkdirSync(join(folder, 'headers'));
  writeFileSync(join(folder, 'headers/lens.h'), '#define HALF 0.5f');
  const verdictOf = (...flags) =>
    check([join(folder, 'odd.c'), '--function', 'viewport: go(width, height, out)', ...flags]).files[0]
      .functions[0].verdict;
  expect([verdictOf(), verdictOf('-I', join(folder, 'headers'))]).toEqual(['unknown', 'right']);
});

test('any other language answers on standard output', () => {
  const folder = folderOf({
    'turn.pl':
      'while (<STDIN>) { my (undef, $a) = split; my ($c, $s) = (cos $a, sin $a); print "\\@rows $c ", -$s, " 0 $s $c 0 0 0 1\\n"; }',
  });
  const { files } = check([join(folder, 'turn.pl'), '--with', 'perl', '--function', 'rotation: turn(angle)']);
  expect(files[0].functions).toMatchObject([{ verdict: 'right', unit: 'radians' }]);
});

test('nothing in gl-matrix or three.js is called wrong', () => {
  const { status, files } = check(
    ['gl-matrix/esm/mat4.js', 'three/src/math/Matrix4.js'].map((path) => join(ROOT, 'node_modules', path)),
  );
  const right = files.flatMap(({ functions }) =>
    functions.filter(({ verdict }) => verdict === 'right').map(({ name }) => name),
  );
  expect(right).toEqual(
    expect.arrayContaining([
      'perspectiveNO',
      'perspectiveZO',
      'lookAt',
      'makePerspective',
      'makeOrthographic',
    ]),
  );
  expect(status).toBe(0);
});
