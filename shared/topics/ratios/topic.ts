import { withSubject } from '../../document/editing/subjects';
import { name } from '../../document/fields';
import { defineSwitches } from '../../document/switches';
import { faded } from '../../drawing/color';
import type { Box } from '../../drawing/type/box';
import { msg, tr } from '../../language/phrases';
import { mix } from '../../maths/vector';
import { followVertex, type Journey } from '../../pipeline/07-vertex';
import { crossRatio, screenFraction } from '../../pipeline/09-interpolation';
import type { Topic } from '../../stage/composing/topic';
import type { Block } from '../../stage/equations/block';
import { EquationParts, table } from '../../stage/equations/equation-parts';
import { findPlaced } from '../../stage/setup/placed';
import type { Context } from '../../stage/sketching/context';
import { inEveryView } from '../../stage/sketching/layer';
import type { Pen } from '../../stage/sketching/pen';

const switches = defineSwitches({
  /** The line whose length ratios are compared. */
  ratios: name.optional(),
});

/** Four evenly spaced points of a line, whose ratios the strip compares. */
function ratioPoints({ scene, setup }: Context): Journey[] {
  const object = switches.of(scene).ratios;
  const placed = findPlaced(setup, object === undefined ? undefined : { object });
  if (placed?.object.type !== 'line') return [];
  const [from, to] = placed.object.vertices;
  return [0, 1, 2, 3].map((i) => followVertex(setup.pipeline, placed.worldFromObject, mix(from, to, i / 3)));
}

function drawRatioPoints(pen: Pen, opacity: number): void {
  const color = faded(pen.sketch.context.theme.line, opacity);
  ratioPoints(pen.sketch.context).forEach(({ world }, i) => {
    pen.dot(world, 7, color);
    pen.label(world, `$${'abcd'[i]}$`, { color, side: [0.7, -1], rank: 'subject' });
  });
}

function ratioBlock(context: Context): Block | null {
  const points = ratioPoints(context);
  const ws = points.map(({ clip }) => clip[3]);
  if (points.length === 0 || ws.some((w) => w * ws[0] <= 0)) return null;
  const inWorld = [0, 1 / 3, 2 / 3, 1];
  const onScreen = inWorld.map((g) => screenFraction(g, ws[0], ws[3]));
  return {
    title: tr`Ratios`,
    caption: tr`Four evenly spaced points are not evenly spaced in the picture. But their cross-ratio is the same in both.`,
    share: 0.6,
    equation(sized) {
      const parts = new EquationParts(sized);
      const line = (name: string, [a, b, c, d]: number[]): (Box | string | number)[] => [
        name,
        (b - a) / (c - b),
        (c - b) / (d - c),
        parts.number(crossRatio([a, b, c, d]), sized.theme.line),
      ];
      const header = ['', '$ab / bc$', '$\\quad bc / cd$', '$\\quad (ac \\cdot bd) / (bc \\cdot ad)$'];
      return { box: table(parts, [header, line(tr`in the world`, inWorld), line(tr`on screen`, onScreen)]) };
    },
  };
}

export const ratios: Topic = {
  order: 90,
  switches,
  references(scene) {
    const id = switches.of(scene).ratios;
    return id === undefined ? [] : [{ field: 'show.ratios', id, types: ['line'] }];
  },
  renamed: (scene, id, next) =>
    switches.of(scene).ratios === id ? switches.set(scene, { ratios: next }) : scene,
  replaces: ({ scene }) =>
    [switches.of(scene).ratios].flatMap((id) => (id === undefined ? [] : `marks:${id}`)),
  layers: [
    {
      name: 'ratios',
      before: inEveryView('points'),
      draw: ({ pen, arrived }) => drawRatioPoints(pen, arrived),
    },
  ],
  blocks: { ratios: ratioBlock },
  commands: [
    {
      id: 'show.ratios',
      label: msg`Ratios along a line`,
      place: ['Show', 1],
      isOn: (scene) => !!switches.of(scene).ratios,
      run: (scene) =>
        switches.of(scene).ratios
          ? switches.set(scene, { ratios: undefined })
          : withSubject(scene, ['line'], (ready, id) => switches.set(ready, { ratios: id })),
    },
  ],
};
