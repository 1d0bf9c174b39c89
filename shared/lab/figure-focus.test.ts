import { describe, expect, test } from 'vitest';
import { atStep } from '../document/editing/steps';
import { range } from '../maths/scalar';
import { subtract, xyz } from '../maths/vector';
import { expectClose } from '../testing/expectations';
import { camera, onStage, sceneWith, scopeOf, side } from '../testing/figure-scene';
import { onTheWay, stageAt, stageOf } from '../testing/stage';

describe('focus', () => {
  test('from the side, the axis is level and lengths keep their proportions, however the camera is turned', () => {
    for (const convention of ['opengl', 'direct3d']) {
      const scene = sceneWith({
        ...side,
        convention,
        camera: { ...camera, eye: [3, 4, 5], target: [0, 1, 0], up: [0.3, 1, 0] },
      });
      const [view] = stageAt(scene).views;
      const [eye, one, two, above] = ['eye', 'axis(1)', 'axis(2)', 'axis(2) + cameraY'].map((source) =>
        onStage(view, xyz(scopeOf(scene).place(source))),
      );
      const unit = one[0] - eye[0];
      expect(unit).toBeGreaterThan(10);
      expectClose(
        [one, two, above].map((at) => subtract(at, eye)),
        [
          [unit, 0],
          [2 * unit, 0],
          [2 * unit, -unit],
        ],
        1e-6,
      );
    }
  });

  test('what is framed fills the view', () => {
    const [view] = stageAt(sceneWith({ ...side, focus: { ...side.focus, frame: ['eye', 'foot(P)'] } })).views;
    expect(onStage(view, [0, 0, -4])[0] - onStage(view, [0, 0, 0])[0]).toBeGreaterThan(
      0.85 * view.rect.width,
    );
  });

  test('views rearrange, then the subject moves, then its label appears', () => {
    const lesson = sceneWith({
      stage: { at: 4, sizes: { image: 0 } },
      steps: [
        {},
        { stage: { at: 5, sizes: { image: 1 } }, annotations: { one: { type: 'label', on: ['P'] } } },
      ],
    });
    for (const i of range(50)) {
      const { scene, tween } = onTheWay(atStep(lesson, 0), atStep(lesson, 1), (i + 0.5) / 51);
      const underWay = [tween.sizes.t, scene.stage.at - 4, tween.views.world.annotations[0].opacity];
      expect(underWay.filter((part) => part > 1e-5 && part < 1 - 1e-5).length).toBeLessThanOrEqual(1);
      for (const k of [0, 1]) expect(underWay[k]).toBeGreaterThan(underWay[k + 1] - 1e-5);
    }
  });

  test('a hidden object fades from every view and from the picture', () => {
    const lesson = sceneWith({ steps: [{}, { focus: { objects: { AB: 0 } } }] });
    const opacities = (shown) => {
      const [world, ndc, image] = stageOf(shown).views;
      return [world.solid, ndc.solid, image.solid.pictures[0].picture].map(
        ({ meshes }) => meshes.find(({ mesh }) => mesh.vertexCount === 2)?.tint[3],
      );
    };
    expect(opacities({ scene: atStep(lesson, 1) })).toEqual([undefined, undefined, undefined]);
    for (const opacity of opacities(onTheWay(atStep(lesson, 0), atStep(lesson, 1), 0.465)))
      expect(opacity).toBeCloseTo(0.5, 1);
  });
});
