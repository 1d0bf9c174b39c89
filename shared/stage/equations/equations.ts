import { boardItems } from '../../document/editing/figure';
import { stepBefore } from '../../document/editing/steps';
import { gap, row, type Box } from '../../drawing/type/box';
import { digitsBox, textBox } from '../../drawing/type/lettering';
import { gridBox } from '../../drawing/type/matrix-box';
import { fixed } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { IDENTITY, transform, type Mat4 } from '../../maths/matrix';
import { sameData } from '../../maths/same-data';
import { roundTo } from '../../maths/scalar';
import type { TexMatrix } from '../../maths/symbolic/symbolic-matrix';
import { asPoint, scale, xyz, type Vec4 } from '../../maths/vector';
import { clearance } from '../../pipeline/05-clipping';
import { pixelOf } from '../../pipeline/06-viewport';
import { AT, STOPS, stopTitle } from '../../pipeline/stops';
import { partialModel, placingAt } from '../setup/placing';
import { leadSubject, nameText, type Subject } from '../setup/subjects';
import type { Context } from '../sketching/context';
import { MODEL_TEX, VIEW_LEGEND, VIEW_TEX, viewportTex } from '../symbols/fixed-symbols';
import { projectionTex } from '../symbols/lens-symbols';
import { thingsOfEntry } from '../timeline/at-work';
import { EquationParts, type Equation, type Room } from './equation-parts';

/** A transform that multiplies a point by a matrix. */
interface Multiplication {
  name: string;
  now: Mat4;
  final: Mat4;
  symbols(): { entries: TexMatrix; legend: string };
  input: Vec4 | null | undefined;
}

const COORDINATES = ['x', 'y', 'z', 'w'];
const SUFFIXES = ['o', '', 'e', 'c', 'c', 'n', 's'];

function multiplicationOf({ setup, moment }: Context, subject: Subject | null): Multiplication {
  const [{ pipeline }, { segment, t }] = [setup, moment];
  const journey = subject?.journey;
  const now = segment.product(t);
  switch (segment.fromStop) {
    case AT.object:
      return {
        name: tr`model`,
        now: subject ? partialModel(setup, subject.placed, placingAt(setup, moment)) : IDENTITY,
        final: subject?.placed.worldFromObject ?? IDENTITY,
        symbols: () => ({
          entries: MODEL_TEX,
          legend: tr`$s$ is the scale, $R$ the rotation and $t$ the translation`,
        }),
        input: journey?.object,
      };
    case AT.world:
      return {
        name: tr`view`,
        now,
        final: pipeline.eyeFromWorld,
        symbols: () => ({ entries: VIEW_TEX, legend: VIEW_LEGEND }),
        input: journey?.world,
      };
    case AT.eye:
      return {
        name: tr`projection`,
        now,
        final: pipeline.clipFromEye,
        symbols: () => projectionTex(pipeline),
        input: journey?.eye,
      };
    default:
      return {
        name: tr`viewport`,
        now,
        final: pipeline.windowFromNdc,
        symbols: () => ({
          entries: viewportTex(pipeline),
          legend: tr`$W$ and $H$ are the image’s width and height`,
        }),
        input: journey?.ndc && asPoint(journey.ndc),
      };
  }
}

/** Within a hair of a stop counts as at it. */
const transformProgress = ({ moment }: Context): number => roundTo(moment.at - moment.segment.fromStop, 1e-4);

function pointName(subject: Subject | null, stop: number): string {
  const space = stopTitle(STOPS[stop === AT.clipped ? AT.clip : stop]);
  return subject ? `${nameText(subject.name)}, ${space}` : space;
}

/** Numbers on the way are named for the space they have not yet reached. */
function resultName(context: Context, subject: Subject | null): string {
  const next = context.moment.segment.fromStop + 1;
  return transformProgress(context) >= 1 ? pointName(subject, next) : `→ ${stopTitle(STOPS[next])}`;
}

function symbolicPoint(parts: EquationParts, stop: number): Box[] {
  const suffix = SUFFIXES[stop] && `_${SUFFIXES[stop]}`;
  return COORDINATES.map((name) => parts.tex(name === 'w' && SUFFIXES[stop] !== 'c' ? '1' : name + suffix));
}

/** In a lesson, what to mark the matrix's changes against. Undefined if this step is the one that applies it. */
function appliedEarlier(context: Context): Multiplication | undefined {
  const { moment, scene } = context;
  const [before, end] = [stepBefore(scene), moment.segment.fromStop + 1];
  if (scene.steps.length === 0 || (before && before.stage.at <= end - 1 && scene.stage.at <= end))
    return undefined;
  // After a cut to another figure, a difference is no news.
  const continues =
    before &&
    before.stage.at >= end &&
    (sameData(before.stage.sizes, scene.stage.sizes) ||
      boardItems(before).some((item) => typeof item !== 'string' && item.type === 'block'));
  const then = continues
    ? { ...context, scene: before, setup: context.scope.of(before).through(context.scope.viewer?.id).setup }
    : context;
  return multiplicationOf(then, leadSubject(then.scene, then.setup));
}

/** The transform's matrix alone. */
export function currentMatrix(parts: EquationParts, subject: Subject | null): Equation {
  const { context } = parts;
  const { name, now, final, symbols } = multiplicationOf(context, subject);
  const earlier = appliedEarlier(context);
  const thingsAt = (row: number, column: number): string[] =>
    thingsOfEntry(context.moment.segment.fromStop, row, column);
  if (context.scene.show.symbols) {
    const { entries, legend } = symbols();
    return {
      box: parts.named(
        parts.symbolicMatrix(entries, earlier?.symbols().entries, thingsAt),
        tr`${name} matrix`,
      ),
      legend,
    };
  }
  const { markedEntries } = context;
  const reference = markedEntries
    ? final.map((row, i) =>
        row.map((entry, j) => (markedEntries.includes(`m${i + 1}${j + 1}`) ? Infinity : entry)),
      )
    : earlier?.final;
  const progress = transformProgress(context);
  const state =
    progress >= 1
      ? parts.usesRows
        ? tr`, for rows`
        : ''
      : progress > 0
        ? tr`, on its way`
        : tr`, not yet applied`;
  const box = parts.matrix(now, final, reference, thingsAt);
  return { box: parts.named(box, tr`${name} matrix${state}`) };
}

function multiplication(parts: EquationParts, subject: Subject | null): Equation {
  const { context } = parts;
  const { fromStop } = context.moment.segment;
  const { now, input } = multiplicationOf(context, subject);
  const { box: matrix, legend } = currentMatrix(parts, subject);
  if (context.scene.show.symbols) {
    const [before, after] = [fromStop, fromStop + 1].map((stop) => ({
      entries: symbolicPoint(parts, stop),
      name: pointName(subject, stop),
    }));
    return {
      box: parts.application(matrix, before, after),
      legend,
    };
  }
  if (!input) return { box: matrix };
  const before = { entries: input.map((value) => parts.number(value)), name: pointName(subject, fromStop) };
  const after = {
    entries: transform(now, input).map((value) => parts.number(value, context.theme.point)),
    name: resultName(context, subject),
  };
  return { box: parts.application(matrix, before, after) };
}

/** Each coordinate between its two bounds, with the bound that fails marked. */
function clipTests(parts: EquationParts, subject: Subject | null): Equation {
  const { setup, theme, scene } = parts.context;
  const clip = subject?.journey.clip;
  const rows = [0, 1, 2].map((axis) => {
    const walls = setup.pipeline.planes
      .filter((plane) => plane.axis === axis)
      .sort((a, b) => b.equation[axis] - a.equation[axis]);
    const symbols = walls.map(({ bound }) => parts.tex(bound === 0 ? '0' : bound < 0 ? '-w' : 'w'));
    const general = [
      symbols[0],
      parts.tex('\\le'),
      parts.tex(COORDINATES[axis]),
      parts.tex('\\le'),
      symbols[1],
    ];
    if (!clip || scene.show.symbols) return general;
    const holds = walls.map((wall) => clearance(wall, clip) >= 0);
    const [low, high] = walls.map(({ bound }) => parts.number(bound * clip[3]));
    const [left, right] = holds.map((ok) => parts.tex(ok ? '\\le' : '{\\color{warning}\\nleq}'));
    const failed = walls.find((_, i) => !holds[i]);
    const verdict = textBox(failed ? tr`cut by ${failed.name}` : tr`kept`, {
      ...parts.context.style,
      color: failed ? theme.warning : theme.line,
    });
    return [
      ...general,
      gap(parts.style.size),
      low,
      left,
      parts.number(clip[axis], theme.point),
      right,
      high,
      verdict,
    ];
  });
  const grid = gridBox(
    rows.map((boxes) =>
      boxes.map((box) => ({ box: { ...box, descent: box.descent + 10 * parts.context.unit } })),
    ),
    parts.style.size,
  );
  return {
    box: parts.named(grid, subject ? tr`the clip tests for ${nameText(subject.name)}` : tr`the clip tests`),
  };
}

function division(parts: EquationParts, subject: Subject | null): Equation {
  const { context } = parts;
  const { segment, t } = context.moment;
  if (!subject || context.scene.show.symbols) {
    const quotients = parts.column(COORDINATES.slice(0, 3).map((name) => parts.tex(`${name}_c / w_c`)));
    const clip = parts.named(parts.column(symbolicPoint(parts, AT.clip)), pointName(subject, AT.clip));
    return {
      box: parts.join(
        clip,
        parts.tex('\\div\\; w_c \\;\\to'),
        parts.named(quotients, pointName(subject, AT.ndc)),
      ),
    };
  }
  const { clip, world } = subject.journey;
  // The drawn w goes from 1 to the point's own, so this is the division that the picture shows.
  const partial = context.setup.pipeline.wSign * transform(segment.drawn(t), world)[3];
  const divisor = transformProgress(context) >= 1 ? clip[3] : partial;
  const quotient = scale(xyz(clip), 1 / divisor);
  const result = quotient.every(Number.isFinite)
    ? parts.vector(quotient, context.theme.point)
    : textBox(tr`a point at infinity`, context.style);
  return {
    box: parts.join(
      parts.named(parts.vector(clip), pointName(subject, AT.clip)),
      parts.tex('\\div'),
      parts.named(parts.number(divisor), transformProgress(context) >= 1 ? '$w$' : '→ $w$'),
      parts.tex('\\to'),
      parts.named(result, resultName(context, subject)),
    ),
  };
}

/** The whole journey at a glance, from the world to the pixel. */
function landing(parts: EquationParts, subject: Subject | null, room: Room): Equation {
  const { scene, theme } = parts.context;
  if (!subject || scene.show.symbols) {
    const chain = tr`\\text{clip} = M_{\\text{proj}}\\,V M \\cdot \\text{object}, \\quad \\text{NDC} = \\text{clip} / w, \\quad \\text{pixel} = \\lfloor \\text{window} \\rfloor`;
    return { box: parts.tex(chain) };
  }
  const { journey } = subject;
  const spaces = (['world', 'eye', 'clip', 'ndc', 'window'] as const).slice(
    0,
    journey.inside ? undefined : 3,
  );
  const terms = spaces.map((space, i) =>
    parts.named(parts.vector(journey[space] ?? []), i ? stopTitle(space) : pointName(subject, AT.world)),
  );
  const pixel = journey.inside &&
    journey.window && [
      pixelOf(journey.window[0], scene.image.width),
      pixelOf(journey.window[1], scene.image.height),
    ];
  const end = pixel
    ? parts.named(
        parts.column(
          pixel.map((value) => digitsBox(fixed(value, 0), { ...parts.style, color: theme.point })),
        ),
        tr`pixel`,
      )
    : textBox(tr`clipped away`, { ...parts.context.style, color: theme.warning });
  const chain = (shown: readonly Box[]): Box =>
    row([...shown.flatMap((term) => [term, parts.tex('\\to')]), end], 9 * parts.context.unit);
  // Where there is not room for every space, the eye's and then the window's are left out.
  const choices = [[], [1], [1, 4]].map((left) => chain(terms.filter((_, i) => !left.includes(i))));
  return { box: choices.find(({ width }) => width <= room.width) ?? choices[2] };
}

/** The current step's arithmetic, on the subject's own numbers. */
export function pipelineEquation(context: Context, subject: Subject | null, room: Room): Equation {
  const parts = new EquationParts(context);
  const { fromStop } = context.moment.segment;
  const typeset =
    fromStop === AT.clip
      ? clipTests
      : fromStop === AT.clipped
        ? division
        : fromStop === AT.window
          ? landing
          : multiplication;
  return typeset(parts, subject, room);
}
