import { faded } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { tr } from '../../language/phrases';
import { convexHull } from '../../maths/hull';
import { multiply, transform, type Mat4 } from '../../maths/matrix';
import { asPoint, scale, type Vec4 } from '../../maths/vector';
import { labelFace } from '../../stage/layers/label-face';
import { nameText, trackedSubjects } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import type { Pen } from '../../stage/sketching/pen';
import { switches } from './switches';

/** A pinhole camera's film. Behind the eye its distance is negative, which turns the picture half a turn. */
export interface Film {
  distance: number;
  worldFromPicture: Mat4;
  corners: Vec4[];
}

export function filmOf({ scene, setup }: Pick<Context, 'scene' | 'setup'>): Film | null {
  const { lens, convention } = setup.pipeline;
  const d = switches.of(scene).film;
  if (d === undefined || !lens.perspective) return null;
  const worldFromPicture = multiply(setup.worldFromEye, [
    [(d * (lens.right - lens.left)) / 2, 0, 0, (d * (lens.right + lens.left)) / 2],
    [0, (d * (lens.top - lens.bottom)) / 2, 0, (d * (lens.top + lens.bottom)) / 2],
    [0, 0, 0, d * convention.forwardZ],
    [0, 0, 0, 1],
  ]);
  return {
    distance: d,
    worldFromPicture,
    corners: SQUARE.map((corner) => transform(worldFromPicture, corner)),
  };
}

export function drawFilm(pen: Pen, { distance, worldFromPicture, corners }: Film, opacity: number): void {
  const { scene, setup, theme, picture } = pen.sketch.context;
  const { camera, convention } = setup.pipeline;
  const eye = asPoint(camera.eye);
  pen.sketch.solid.pictures.push({
    picture,
    opacity: 0.96 * opacity,
    panelFromPicture: multiply(pen.matrix, worldFromPicture),
  });
  pen.outline(corners, { color: theme.ink, width: 3 });
  pen.sketch.obstacles.shapes.push(convexHull(pen.polygon(corners)));
  labelFace(pen, corners, 'film', theme.ink, distance < 0 ? 'top' : 'bottom');
  pen.sketch.layer('sides', () => {
    for (const corner of distance < 0 ? corners : [])
      pen.line(eye, corner, { color: faded(theme.frustum, 0.6), width: 2, dash: 11 });
  });
  pen.dot(eye, 7, theme.ink, true);
  pen.label(eye, tr`pinhole`, { color: theme.ink, side: [0.7, 1], rank: 'subject' });

  for (const { journey, name } of trackedSubjects(scene, setup).filter((subject) => subject.journey.inside)) {
    const [x, y, z] = scale(journey.eye, distance / (convention.forwardZ * journey.eye[2]));
    const landing = transform(setup.worldFromEye, [x, y, z, 1]);
    const color = faded(theme.point, opacity);
    pen.line(eye, landing, { color, width: 2.5, layer: 'top' });
    pen.dot(landing, 5, color);
    pen.label(landing, `${nameText(name)}′`, { color, side: [0, distance < 0 ? 1 : -1], rank: 'subject' });
  }
}
