import { toStage } from '../drawing/panel-space';
import { THEMES } from '../drawing/theme';
import { makeScene } from '../lab/read';
import { scopeOf as scopeShowing } from '../lab/stage';
import { transform } from '../maths/matrix';
import { sameData } from '../maths/same-data';
import { asPoint, xy } from '../maths/vector';
import { NO_ASSETS } from './stage';

// The eye is at the origin and looks along −z, so every expected number can be read off the coordinates.
export const camera = {
  eye: [0, 0, 0],
  target: [0, 0, -1],
  projection: { type: 'perspective', fovY: 90, aspect: 1, near: 2, far: 10 },
};
export const objects = [
  { type: 'point', id: 'P', position: [0, 3, -4] },
  {
    type: 'line',
    id: 'AB',
    vertices: [
      [1, -1, -2],
      [3, -1, -6],
    ],
  },
];
export const sceneWith = (fields = {}) => makeScene({ camera, objects, ...fields });
export const scopeOf = (scene) => scopeShowing({ scene }, NO_ASSETS);
export const side = { focus: { scenery: 0, look: 'side' }, stage: { sizes: { ndc: 0, image: 0 } } };
export const panel = (stage, id) => stage.panels.find((one) => one.id === id);
export const textOf = ({ marks }) => marks.flatMap((mark) => mark.text ?? []).join('');
export const pathsIn = (view, role) =>
  view.marks.filter(({ kind, stroke }) => kind === 'path' && sameData(stroke, THEMES.light[role]));
export const onStage = (view, point) =>
  xy(toStage(view.rect, transform(view.panelFromWorld, asPoint(point))));
