import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mat4 } from 'gl-matrix';
import { WRITTEN_MATRICES } from '../../shared/document/exercise';
import { CONVENTION_NAMES } from '../../shared/pipeline/03-conventions';
import { solutionOf, starterOf } from '../../shared/stage/exercises/functions';
import { cli, scratch, writeScene } from '../support/command-line';
import { expect, launchDesktop, test } from '../support/fixtures';
import { decode, differingShare } from '../support/pixels';
import { IS_THOROUGH } from '../../shared/testing/thoroughness';

const shader = (body) => `#version 330 core
layout (location = 0) in vec3 aPos;
uniform mat4 model, view, projection;
void main() { gl_Position = projection * view * model * vec4(aPos, 1);
${body}
}`;

test('a shader that doubles x and y gives the picture of a lens that does', () => {
  const bare = (tangent, show = {}) => {
    const output = join(scratch(), 'out.png');
    const projection = { fovY: (360 * Math.atan(tangent)) / Math.PI, near: 1, far: 20 };
    const objects = [
      { type: 'house' },
      { type: 'floor' },
      {
        type: 'line',
        vertices: [
          [-2, 1, 1],
          [2, 0.2, 1],
        ],
      },
    ];
    const scene = writeScene({ camera: { eye: [3, 2, 5], target: [0, 0.5, 0], projection }, objects, show });
    expect(cli(['export', scene, '-o', output, '--view', 'image', '--bare']).stderr).not.toMatch(
      /error|unknown/,
    );
    return decode(readFileSync(output));
  };
  const narrow = bare(0.25);
  expect(differingShare(bare(0.5, { vertexShader: shader('gl_Position.xy *= 2;') }), narrow)).toBeLessThan(
    0.002,
  );
  // Its outlines are the same, and the floor's checks are not.
  expect(
    differingShare(bare(0.25, { vertexShader: shader('gl_Position /= gl_Position.w;') }), narrow),
  ).toBeGreaterThan(0.05);
});

test('the editor drives the numbers, marks errors, and survives a shader that never ends', async () => {
  const camera = { eye: [0, 0, 0], target: [0, 0, -1], projection: { fovY: 90, aspect: 1, near: 1, far: 9 } };
  const lab = await launchDesktop([
    writeScene({
      camera,
      objects: [{ type: 'point', id: 'P', position: [1, 2, -4] }],
      tracked: [{ object: 'P' }],
    }),
  ]);
  const { page } = lab;
  await lab.run('code.shader');
  const type = async (text) => {
    await page.locator('.cm-content').click();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.insertText(text);
  };
  const good = shader('gl_Position.x += 2;');
  await type(good);
  await lab.run('view.inspector');
  await expect(page.locator('.inspector')).toContainText(/NDC\s*0\.750\s*0\.500/);
  for (const [body, message] of [
    ['oops = 1;', /Line 5.*oops/],
    ['while (true) gl_Position.x += 1;', /Line 5.*was stopped/],
  ]) {
    await type(shader(body));
    await expect(page.locator('.code-panel [role=status]')).toHaveText(message);
    await expect(page.locator('.cm-lint-marker-error')).toHaveCount(1);
    expect((await lab.scene()).show.vertexShader).toBe(good);
  }
  await lab.run('edit.undo');
  await expect(page.locator('.cm-content')).not.toContainText('while');
});

test('a chosen file runs only once it is agreed to, and again when it is saved', async () => {
  const folder = scratch();
  const [path, trace] = [join(folder, 'lens.js'), join(folder, 'ran')];
  const save = (half) =>
    writeFileSync(
      path,
      `function perspective(fovDegrees, aspect, near, far) {
      require('fs').writeFileSync(${JSON.stringify(trace)}, '');
      const f = 1 / Math.tan(fovDegrees * ${half} * Math.PI / 180);
      return [f / aspect, 0, 0, 0, 0, f, 0, 0, 0, 0, (far + near) / (near - far), -1, 0, 0, 2 * far * near / (near - far), 0];
    }`,
    );
  save(1);
  const lab = await launchDesktop([writeScene({ camera: { projection: { fovY: 60, near: 1, far: 9 } } })]);
  const choose = async (response) => {
    await lab.app.evaluate(
      ({ dialog }, [path, response]) =>
        new Promise((resolve) => {
          dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
          dialog.showMessageBox = async () => ({ response });
          resolve(null);
        }),
      [path, response],
    );
    await lab.run('code.check');
  };
  const yScale = async () => (await lab.scene()).camera.projection.rows?.[1][1];
  await choose(1);
  await lab.page.waitForTimeout(1000);
  expect(existsSync(trace)).toBe(false);
  await choose(0);
  await expect(lab.page.locator('.verdicts')).toContainText(/Wrong perspective.*half/);
  await expect.poll(yScale).toBeCloseTo(1 / Math.sqrt(3), 5);
  save(0.5);
  await expect(lab.page.locator('.verdicts')).toContainText('Right perspective');
  await expect.poll(yScale).toBeCloseTo(Math.sqrt(3), 5);
  expect(existsSync(trace)).toBe(true);
});

test('watch opens on a file’s last matrix, and follows it with nothing to save', async () => {
  const path = join(scratch(), 'log.txt');
  const line = (x) => `view ${[...mat4.lookAt([], [x, 2, 5], [0, 0, 0], [0, 1, 0])].join(' ')}\n`;
  writeFileSync(path, line(1) + line(2));
  const lab = await launchDesktop(['watch', path]);
  const eyeX = async () => (await lab.scene()).camera.eye[0];
  await expect.poll(eyeX).toBeCloseTo(2, 3);
  appendFileSync(path, Array.from({ length: 5000 }, (_, i) => line(-i / 1000)).join(''));
  await expect.poll(eyeX).toBeCloseTo(-4.999, 3);
  await expect(lab.page).not.toHaveTitle(/•/);
});

for (const convention of IS_THOROUGH ? CONVENTION_NAMES : ['vulkan', 'shirley'])
  test(`the exercises’ solutions are right in ${convention}, and their starters are not`, () => {
    const folder = scratch();
    for (const [name, write] of Object.entries({ solved: solutionOf, unsolved: starterOf }))
      writeFileSync(
        join(folder, `${name}.glsl`),
        WRITTEN_MATRICES.map((matrix) => write(matrix, convention)).join('\n'),
      );
    const { files } = JSON.parse(cli(['check', folder, '--convention', convention, '--json']).stdout);
    expect(
      files.map(({ functions }) =>
        functions.filter(({ verdict }) => verdict === 'right').map(({ role }) => role),
      ),
    ).toEqual([WRITTEN_MATRICES, []]);
  });
