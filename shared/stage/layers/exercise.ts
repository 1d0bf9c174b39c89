import { exerciseOf } from '../../document/editing/steps';
import { hasControls, type Exercise, type ExerciseOf } from '../../document/exercise';
import { isGround } from '../../document/objects';
import { faded } from '../../drawing/color';
import { heightOf } from '../../drawing/type/box';
import { paragraph } from '../../drawing/type/paragraph';
import { unlessFaulty } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { mixMatrices, multiply, transform, translation } from '../../maths/matrix';
import { around } from '../../maths/rect';
import { asPoint, type Vec3 } from '../../maths/vector';
import { clearance, clipPlanes } from '../../pipeline/05-clipping';
import { basisOf, bugOf, solvedScene } from '../exercises/solving';
import { positionOf } from '../setup/placed';
import type { Setup } from '../setup/setup';
import type { Context } from '../sketching/context';
import type { Viewport } from '../sketching/layer';
import { SUBJECT_SIZE } from '../sketching/layout';
import { writeFootnote } from '../sketching/view-frame';
import { OBJECT_LINE_WIDTH } from './bodies';
import { pictureOf } from './picture';

type Asking = Pick<Context, 'motion' | 'scope'>;

/** How far the answer has come, while it is being shown. */

const answered = ({ motion, scope }: Asking, part: 'moved' | 'marked'): number =>
  motion?.answer?.[part] ?? Number(scope.attempt?.answer !== undefined);

const ANSWER_RADIUS = 14;

function drawPlaces({ pen, sketch, context }: Viewport): void {
  const { theme, scope } = context;
  const { guess, answer } = (scope.attempt ?? {}) as { guess?: Vec3; answer?: Vec3 };
  if (answer)
    sketch.fading(answered(context, 'marked'), () => {
      if (guess)
        pen.line(asPoint(guess), asPoint(answer), { color: theme.muted, width: 3, dash: 10, layer: 'top' });
      pen.dot(asPoint(answer), ANSWER_RADIUS, theme.line);
      const shown = pen.at(asPoint(answer));
      if (shown) sketch.obstacles.solid.push(around(shown, (ANSWER_RADIUS + 2) * context.unit));
    });
  const at = guess && pen.at(asPoint(guess));
  if (!at) return;
  const ring = { kind: 'dot', at, radius: 22 * context.unit } as const;
  sketch.marks.push(
    { ...ring, stroke: faded(theme.paper, 0.8), width: 9 * context.unit },
    { ...ring, stroke: theme.corner, width: 5 * context.unit },
  );
}

/** What the faulty matrix would draw. It glides onto the true picture as the bug is mended. */
function faultySetup(exercise: ExerciseOf<'bug'>, context: Asking): Setup | null {
  const basis = basisOf(context.scope);
  const { sound, faulty } = bugOf(exercise, basis);
  const matrix = mixMatrices(faulty, sound, answered(context, 'moved'));
  const { setup } = basis;
  const { clipFromEye, eyeFromWorld } = setup.pipeline;
  const factors = { projection: [matrix, eyeFromWorld], view: [clipFromEye, matrix] }[exercise.matrix.trim()];
  return factors ? { ...setup, uprightFromWorld: multiply(setup.uprightFromClip, ...factors) } : null;
}

export const UPRIGHT_WALLS = clipPlanes([-1, 1], 1, 1);

const clipsEverything = ({ contentCorners, uprightFromWorld }: Setup): boolean =>
  UPRIGHT_WALLS.some((wall) =>
    contentCorners.every((corner) => clearance(wall, transform(uprightFromWorld, corner)) < 0),
  );

/** A second picture to lay over the image, and what it is. */
export function overlayOf(exercise: Exercise, context: Asking): [setup: Setup, key: string] | null {
  const { scope, motion } = context;
  if (exercise.type === 'bug') {
    const setup = answered(context, 'marked') < 1 && faultySetup(exercise, context);
    if (!setup) return null;
    return [
      setup,
      clipsEverything(setup) ? tr`With this matrix, nothing is drawn.` : tr`Ghost: with this matrix.`,
    ];
  }
  if (!hasControls(exercise)) return null;
  const { answer, tried, marking } = scope.attempt ?? {};
  if (answer !== undefined && !motion)
    return tried && !marking?.isCorrect ? [scope.of(tried).setup, tr`Ghost: yours.`] : null;
  return exercise.type === 'picture'
    ? [scope.of(solvedScene(exercise, basisOf(scope))).setup, tr`Ghost: the target.`]
    : null;
}

/** In units. */
const [KEY_MARGIN, KEY_WIDTH] = [16, 220];
/** Just in front of the image itself. */
const OVERLAY = { depth: 0.88, opacity: 0.36, tint: 0.5 };

export function drawOverlay({ sketch, screen, context }: Viewport, setup: Setup, key?: string): void {
  const { scene, picture, theme, unit } = context;
  const placed = setup.placed.filter(({ object }) => !isGround(object));
  const { meshes, ...sheet } = pictureOf(
    scene,
    { ...setup, placed },
    picture,
    picture.smooth,
    OBJECT_LINE_WIDTH * unit,
  );
  sketch.solid.pictures.push({
    picture: {
      ...sheet,
      background: faded(theme.corner, 0),
      meshes: meshes.map((draw) => ({ ...draw, tint: faded(theme.corner, OVERLAY.tint) })),
    },
    opacity: OVERLAY.opacity,
    panelFromPicture: multiply(screen.matrix, translation([0, 0, OVERLAY.depth])),
  });
  for (const point of placed.filter(({ object }) => object.type === 'point')) {
    const clip = transform(
      multiply(setup.uprightFromWorld, point.worldFromObject),
      asPoint(positionOf(point, 0)),
    );
    if (UPRIGHT_WALLS.every((wall) => clearance(wall, clip) >= 0))
      screen.dot([clip[0], clip[1], 0, clip[3]], 12, theme.corner, true);
  }
  if (!key) return;
  const style = { ...sketch.lettering(theme.corner), size: SUBJECT_SIZE * unit };
  const [corner, { rect }] = [screen.at([1, -1, 0, 1]), sketch];
  // It is large, and beside the picture, wherever there is room for that.
  const room = corner ? rect.x + rect.width - corner[0] - 2 * KEY_MARGIN * unit : 0;
  const box = room > KEY_WIDTH * unit ? paragraph(key, room, style) : undefined;
  if (box && corner) sketch.write(key, box, corner[0] + KEY_MARGIN * unit, corner[1] - heightOf(box));
  else writeFootnote(sketch, key, theme.corner);
}

/** The guess and the answer of an exercise that asks for a place, and the picture that one lays over the image. */
export function drawExercise(viewport: Viewport): void {
  const { kind, context } = viewport;
  const exercise = context.scope.viewer ? undefined : exerciseOf(context.scene);
  if (exercise?.type === 'place' && exercise.view === kind) drawPlaces(viewport);
  // On the way from another step, there is nothing yet to compare with.
  const hasArrived = !context.motion || context.motion.answer !== undefined;
  const [overlay] =
    exercise && kind === 'image' && hasArrived ? unlessFaulty(() => [overlayOf(exercise, context)]) : [];
  if (overlay) drawOverlay(viewport, ...overlay);
}
