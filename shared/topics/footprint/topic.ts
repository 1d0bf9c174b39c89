import { withLongerSide } from '../../document/editing/camera';
import { addObject } from '../../document/editing/objects';
import type { Scene } from '../../document/schema';
import { faded, opaque } from '../../drawing/color';
import { THEMES } from '../../drawing/theme';
import { row, widened, type Box } from '../../drawing/type/box';
import { richBox } from '../../drawing/type/paragraph';
import { msg, tr } from '../../language/phrases';
import { IDENTITY } from '../../maths/matrix';
import { centreOf } from '../../maths/rect';
import { add, asPoint, length, type Vec2, type Vec3 } from '../../maths/vector';
import { FILTERS, LEVEL_COLORS, type Filter } from '../../models/mesh/filtering';
import { textureRuns } from '../../models/mesh/material';
import { isCoarse } from '../../pipeline/08-coverage';
import { flipRow } from '../../pipeline/10-fragments';
import { inTexels } from '../../pipeline/12-footprint';
import { switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { vertexValue } from '../../stage/expressions/names';
import { pixelAt } from '../../stage/picking/picking';
import type { Setup } from '../../stage/setup/setup';
import { Setups } from '../../stage/setup/setups';
import { inEveryView, type Viewport } from '../../stage/sketching/layer';
import { footprintBlock } from './block';
import { DERIVATIVE_ROLES, footprintAt, footprintOf, switches } from './footprint';
import { levelsBlock } from './levels-block';

function drawFootprint({ pen, kind, context: { scene, setup, theme }, arrived }: Viewport): void {
  const footprint = footprintOf(scene, setup);
  if (!footprint) return;
  const color = faded(theme.point, arrived);
  const corners = footprint.corners.map(({ position }) => asPoint(position));
  const points = pen.polygon(corners);
  if (points.length > 0)
    pen.sketch.marks.push({
      kind: 'path',
      points,
      closed: true,
      fill: faded(color, kind === 'image' ? 0 : 0.25),
    });
  pen.outline(corners, { color, width: 3.5, layer: 'top' });
  if (kind === 'image') return;
  for (const corner of kind === 'world' && setup.pipeline.lens.perspective ? corners : [])
    pen.line(asPoint(setup.pipeline.camera.eye), corner, {
      color: faded(color, 0.4),
      width: 1.5,
      layer: 'top',
    });
  footprint.positionDerivatives.forEach((step, i) =>
    pen.arrow(asPoint(footprint.position), asPoint(add(footprint.position, step)), {
      color: faded(theme[DERIVATIVE_ROLES[i]], arrived),
      width: 4,
      layer: 'top',
    }),
  );
}

/** Which colour is which mip level, along the foot of the image view. */
function drawLevelKey({ sketch, context: { scene, unit, theme } }: Viewport): void {
  if (switches.of(scene).filter !== 'levels') return;
  const chip = (color: Vec3, level: number): Box => {
    const digit = widened(
      richBox(String(level), {
        ...sketch.context.style,
        color: level === 1 || level === 3 || level === 4 ? THEMES.light.ink : THEMES.light.paper,
      }),
      40 * unit,
      0.5,
    );
    return {
      ...digit,
      draw: (x, y) => [
        {
          kind: 'box',
          rect: { x, y: y - 26 * unit, width: digit.width, height: 34 * unit },
          radius: 4 * unit,
          fill: opaque(color),
        },
        ...digit.draw(x, y),
      ],
    };
  };
  const key = row(
    [richBox(tr`mip level `, sketch.lettering(theme.muted)), ...LEVEL_COLORS.map(chip)],
    4 * unit,
  );
  sketch.write(
    tr`mip level`,
    key,
    centreOf(sketch.rect)[0] - key.width / 2,
    sketch.rect.y + sketch.rect.height - 38 * unit,
  );
}

const TRIED = [0.3, 0.2, 0.4, 0.1, 0.5, 0.6, 0.7].flatMap((up) =>
  [0.5, 0.3, 0.7].map((across) => [across, up]),
);

/** In an image coarse enough for one pixel to be seen, on a pixel that shows a texture. A floor is added if none does. */
function withFootprint(scene: Scene, setup: Setup): Scene {
  const hasTexture = setup.placed.some(({ surface, material }) =>
    textureRuns(surface, material.texture).some(({ texture }) => texture !== 'none'),
  );
  const ready = hasTexture ? scene : addObject(scene, 'floor');
  const coarse = isCoarse(ready.image) ? ready : withLongerSide(ready, 32);
  const { width, height } = coarse.image;
  const own = new Setups([]).of(coarse, setup.assets);
  const pixels = TRIED.map(([across, up]): Vec2 => [
    Math.floor(across * width),
    flipRow(own.pipeline, Math.floor((1 - up) * height)),
  ]);
  return switches.set(coarse, { footprint: pixels.find((pixel) => footprintAt(own, pixel)) ?? pixels[0] });
}

const FILTER_NAMES: Record<Filter, string> = {
  nearest: msg`Nearest texel`,
  bilinear: msg`Bilinear`,
  trilinear: msg`Trilinear`,
  levels: msg`The mip level as a colour`,
};

export const footprint: Topic = {
  order: 75,
  switches,
  pixelSwitches: ['footprint'],
  rasterState: (scene) => ({ filter: switches.of(scene).filter }),
  layers: [
    { name: 'footprint', before: inEveryView('points'), draw: drawFootprint },
    { name: 'mip-levels', before: { image: 'points' }, draw: drawLevelKey },
  ],
  blocks: { footprint: footprintBlock, 'mip-levels': levelsBlock },
  values: {
    footprint(scene, setup) {
      const found = footprintOf(scene, setup);
      if (!found) return undefined;
      const [acrossTexels, upTexels] = found.uvDerivatives.map((derivative) =>
        length(inTexels(derivative, found.texture)),
      );
      return {
        ...vertexValue(setup, IDENTITY, found.position),
        acrossTexels,
        upTexels,
        level: found.level,
        uv: found.uv,
        uvPerX: found.uvDerivatives[0],
        uvPerY: found.uvDerivatives[1],
      };
    },
  },
  click(view, scene, at) {
    const pixel = switches.of(scene).footprint && pixelAt(view, scene, at);
    return pixel ? switches.set(scene, { footprint: pixel }) : undefined;
  },
  dismiss: (scene) =>
    switches.of(scene).footprint ? switches.set(scene, { footprint: undefined }) : undefined,
  commands: [
    {
      id: 'show.footprint',
      label: msg`A pixel’s footprint`,
      place: ['Show', 5],
      isOn: (scene) => !!switches.of(scene).footprint,
      run: (scene, { setup }) =>
        switches.of(scene).footprint
          ? switches.set(scene, { footprint: undefined })
          : withFootprint(scene, setup),
    },
    switchCommand(switches, 'filter', ['levels', undefined], FILTER_NAMES.levels, ['Show', 5]),
  ],
  sections: (scene) => [
    {
      title: tr`Sampling`,
      controls: [
        {
          kind: 'choice',
          label: tr`filter`,
          value: switches.of(scene).filter ?? 'usual',
          options: { usual: tr`The GPU’s own`, ...FILTER_NAMES },
          set: (edited, chosen) =>
            switches.set(edited, { filter: FILTERS.find((filter) => filter === chosen) }),
        },
      ],
    },
  ],
};
