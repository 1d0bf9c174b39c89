import { describe, expect, test } from 'vitest';
import { atStep } from '../document/editing/steps';
import { contrastOf } from '../drawing/color';
import { SQUARE, toStage } from '../drawing/panel-space';
import { THEMES } from '../drawing/theme';
import { transform } from '../maths/matrix';
import { containsPoint, inset, rectAround } from '../maths/rect';
import { centroid } from '../maths/vector';
import { labelFaults, stageAt } from '../testing/stage';
import { builtInLesson, lessonList } from './catalogue';
import { makeScene } from './read';
import { defaultScene } from './starters';

/** WCAG asks this much of graphics and of large text. */
const LEAST_CONTRAST = 3;

const picturesIn = ({ rect, solid }) =>
  solid.pictures.map(({ panelFromPicture, picture }) => ({
    color: picture.background,
    rect: rectAround(SQUARE.map((corner) => toStage(rect, transform(panelFromPicture, corner)).slice(0, 2))),
  }));

/** Each line and letter, with where it is. */
const inksOf = ({ marks }) =>
  marks.flatMap((mark) => {
    if (mark.kind === 'path' && mark.stroke) return { at: centroid(mark.points), color: mark.stroke };
    return mark.color && mark.at ? mark : [];
  });

describe.each(Object.entries(THEMES))('in the %s theme', (_, theme) => {
  test('every annotation of the course shows against what is behind it', () => {
    const faint = lessonList().flatMap(({ id }) => {
      const lesson = builtInLesson(`lesson:${id}`);
      return lesson.steps.flatMap((_, index) => {
        const scene = atStep(lesson, index);
        if (Object.keys(scene.annotations ?? {}).length === 0) return [];
        const viewsOf = (state) => stageAt(state, undefined, { theme }).views;
        const bare = viewsOf({ ...scene, annotations: {} });
        return viewsOf(scene).flatMap((view, i) => {
          const keyOf = ({ color, text }) => `${color} ${text}`;
          const others = new Set(
            inksOf(bare[i])
              .filter(({ text }) => text)
              .map(keyOf),
          );
          const pictures = view.kind === 'image' ? picturesIn(view) : [];
          return inksOf(view)
            .filter((ink) => ink.color[3] > 0.95 && !others.has(keyOf(ink)))
            .filter(({ at, color, halo }) => {
              const under = pictures.find(({ rect }) => containsPoint(inset(rect, 3), at));
              const isOnBorder = !under && pictures.some(({ rect }) => containsPoint(inset(rect, -40), at));
              if (isOnBorder) return false;
              return [halo ?? [], under?.color ?? theme.paper]
                .filter(({ length }) => length > 0)
                .some((behind) => contrastOf(color, behind) < LEAST_CONTRAST);
            })
            .map(
              ({ color, text }) =>
                `${id} ${index + 1} ${view.id} ${text ?? ''} ${color.map((c) => c.toFixed(2))}`,
            );
        });
      });
    });
    expect([...new Set(faint)]).toEqual([]);
  });
});

const SIZES = [
  { width: 1920, height: 1080 },
  { width: 960, height: 660 },
  { width: 1024, height: 768 },
];

test.each([
  { near: 0 },
  {
    type: 'matrix',
    rows: [
      [1, 0, 0, 0],
      [0, 0, 0, 0],
      [0, 0, -1, -1],
      [0, 0, -1, 0],
    ],
  },
  { aspect: 2.39 },
  { near: 0.1, far: 1000 },
])('with %j, no words overprint, and none covers the picture', (projection) => {
  const { camera, ...rest } = defaultScene();
  const scene = {
    ...rest,
    camera: { ...camera, projection: makeScene({ camera: { projection } }).camera.projection },
  };
  for (const size of SIZES)
    for (const at of [0, 2, 3, 4.5, 7]) {
      const stage = stageAt(scene, at, size);
      expect(labelFaults(stage)).toEqual([]);
      const [{ rect }] = picturesIn(stage.views[2]);
      for (const label of stage.views[2].labels.filter(({ text }) => text.includes('aspect')))
        expect(label.rect.y).toBeGreaterThan(rect.y + rect.height);
    }
});

test('a tracked triangle behind the eye is framed in the world view', () => {
  const scene = makeScene({
    camera: { eye: [0, 0, 0], target: [0, 0, -1] },
    objects: [
      {
        type: 'triangle',
        id: 'T',
        vertices: [
          [0, 0, 12],
          [2, 0, 12],
          [0, 2, 12],
        ],
      },
    ],
    tracked: [{ object: 'T' }],
  });
  const { rect, panelFromWorld } = stageAt(scene, 1).views[0];
  for (const corner of scene.objects[0].vertices)
    expect(containsPoint(rect, toStage(rect, transform(panelFromWorld, [...corner, 1])))).toBe(true);
});
