import * as z from 'zod';
import { convertProjection, withPlanes, withProjection } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { InputError } from '../../input/input-error';
import { fixed, short } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import { roundTo } from '../../maths/scalar';
import { AT } from '../../pipeline/stops';
import { bound, switchCommand, type Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { depthShare, distancesWithin } from '../../stage/setup/depths-in-use';
import type { Setup } from '../../stage/setup/setup';
import { writeFootnote } from '../../stage/sketching/view-frame';
import { magnifiedBy } from './magnified';

const switches = defineSwitches({ magnifyDepth: z.boolean().default(false) });

/** Below this share of the depth range, a scene is a decal on a wall of the cube. */
const SMALL_SHARE = 0.15;

/** In units. In a narrower view the whole sentence would take two lines, and lie over the cube. */
const SENTENCE_WIDTH = 600;

function remarkOn(setup: Setup, opening = tr`This scene uses`): string | null {
  const share = setup.keepsZ ? null : depthShare(setup);
  if (share === null || share >= SMALL_SHARE || (!setup.reachedVolume && share < 1e-12)) return null;
  return share < 1e-8
    ? tr`${opening} almost none of the depth range.`
    : tr`${opening} ${short(100 * share, 2)}% of the depth range.`;
}

/** Near and far a little outside all that lies within the frustum's sides. */
function fitted(scene: Scene, setup: Setup): Scene {
  const { planes, pullback, lens } = setup.pipeline;
  const found = distancesWithin(
    setup,
    planes.filter(({ axis }) => axis < 2),
  );
  if (!found || !(found[1] > pullback))
    throw new InputError(tr`nothing is in front of the camera for near and far to fit`);
  const [least, most] = found.map((away) => away - pullback);
  const margin = Math.max(0.1 * (most - least), 0.05 * most);
  const near = lens.perspective ? Math.max(least - margin, least / 2, most / 100) : least - margin;
  const rounded = (value: number): number => roundTo(value, Math.min(margin, Math.abs(value) || margin) / 4);
  const own = scene.camera.projection;
  const projection =
    own.type === 'matrix' ? convertProjection(scene, lens.perspective ? 'frustum' : 'orthographic') : own;
  return projection.type === 'matrix'
    ? scene
    : withProjection(scene, withPlanes(projection, { near: rounded(near), far: rounded(most + margin) }));
}

export const depthRange: Topic = {
  order: 65,
  switches,
  reshape({ scene, setup }, amount) {
    const magnified = switches.of(scene).magnifyDepth ? magnifiedBy(setup, amount) : undefined;
    return (
      magnified && {
        ...magnified,
        title: (plane) =>
          `$z$ = ${fixed(magnified.depths[plane], Math.ceil(2 + Math.log10(magnified.factor)))}`,
      }
    );
  },
  layers: [
    {
      name: 'remarks',
      before: { ndc: 'grid' },
      draw({ sketch, divided, context: { scene, setup, theme, unit } }) {
        const opening = sketch.rect.width < SENTENCE_WIDTH * unit ? tr`Uses` : undefined;
        const factor = switches.of(scene).magnifyDepth && magnifiedBy(setup, 1)?.factor;
        const remarks = [
          remarkOn(setup, opening),
          factor && tr`Depth is magnified ×${short(factor, 2)}.`,
        ].filter(Boolean);
        if (remarks.length > 0 && divided > 0)
          sketch.fading(divided, () =>
            writeFootnote(
              sketch,
              remarks.join(' '),
              switches.of(scene).magnifyDepth ? theme.ink : theme.muted,
            ),
          );
      },
    },
  ],
  values: { depthShare: (_, setup) => depthShare(setup) ?? undefined },
  commands: [
    {
      ...switchCommand(switches, 'magnifyDepth', [true, false], msg`Magnify the depths in use`, ['Show', 3]),
      seeks: ({ stage }) => Math.max(stage.at, AT.ndc),
    },
    {
      id: 'show.fitDepth',
      label: msg`Fit near and far to the scene`,
      place: ['Show', 3],
      run: (scene, { setup }) => fitted(scene, setup),
    },
  ],
  sections(scene, setup) {
    // A photograph's planes only make room for what may be put in it.
    const remark = scene.photo ? undefined : remarkOn(setup);
    if (!remark && !switches.of(scene).magnifyDepth) return [];
    const controls: Control[] = [
      { kind: 'note', text: remark ?? '' },
      { kind: 'toggle', ...bound(switches, scene, 'magnifyDepth', tr`magnify the depths in use`) },
      { kind: 'command', id: 'show.fitDepth', label: msg`Fit near and far to the scene` },
    ];
    return [{ title: tr`Depth range`, isLive: true, controls }];
  },
};
