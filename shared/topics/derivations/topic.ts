import * as z from 'zod';
import { convertProjection, withCamera, withProjection } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { msg } from '../../language/phrases';
import { pipelineOf } from '../../pipeline/07-vertex';
import { AT } from '../../pipeline/stops';
import type { Topic } from '../../stage/composing/topic';
import { segmentsOf } from '../../stage/setup/setup';
import { writeFootnote } from '../../stage/sketching/view-frame';
import { haltsOf, segmentEnds } from '../../stage/timeline/timeline';
import { DERIVATION_NAMES, DERIVATIONS, whyNotDerivable, type DerivationName } from './derivations';
import { addDerivation } from './derive';

const switches = defineSwitches({
  derivation: z.enum(DERIVATION_NAMES).optional(),
  /** The squash is one factor, and the scene is never flat. */
  directSquash: z.boolean().optional(),
});

/** Opens a derivation, and changes the camera to a kind that it derives if need be. */
function withDerivation(scene: Scene, derivation: DerivationName | undefined): Scene {
  const shown = switches.set(scene, { derivation });
  if (!derivation || !whyNotDerivable(derivation, pipelineOf(scene))) return shown;
  const parallel = convertProjection(scene, 'orthographic');
  const projection =
    derivation === 'orthographic'
      ? parallel
      : convertProjection(withProjection(scene, parallel), 'perspective');
  return withCamera(shown, { projection, dolly: 0 });
}

/** Whether a move passes the flattened scene without stopping at it. */
function passesFlat(from: Scene, to: Scene): boolean {
  const segments = switches.of(to).derivation === 'squash' ? segmentsOf(to, [derivations]) : [];
  const index = segments.findIndex(({ id }) => id === 'project');
  const [start, , end] = segmentEnds(segments).slice(index - 1);
  const positions = [from.stage.at, to.stage.at];
  return index > 0 && Math.min(...positions) <= start + 1e-9 && Math.max(...positions) >= end - 1e-9;
}

export const derivations: Topic = {
  order: 30,
  switches,
  blend: (from, to) => (passesFlat(from, to) ? { directSquash: true } : {}),
  expansions(scene, pipeline) {
    const { derivation, directSquash = false } = switches.of(scene);
    if (!derivation || whyNotDerivable(derivation, pipeline)) return {};
    return {
      projection: (timeline, _, typicalW) =>
        addDerivation(timeline, derivation, pipeline, typicalW, directSquash),
    };
  },
  layers: [
    {
      name: 'remarks',
      before: { ndc: 'grid' },
      draw({ sketch, context: { scene, setup } }) {
        const { derivation } = switches.of(scene);
        const obstacle = derivation && whyNotDerivable(derivation, setup.pipeline);
        if (obstacle) writeFootnote(sketch, obstacle);
      },
    },
  ],
  commands: [undefined, ...DERIVATION_NAMES].map((name) => ({
    id: `derive.${name ?? 'none'}`,
    label: name ? DERIVATIONS[name].title : msg`The projection in one step`,
    place: ['Derive', 0],
    isOn: (scene) => switches.of(scene).derivation === name,
    run: (scene) => withDerivation(scene, name),
    seeks: (_, { segments }) => name && haltsOf(segments).find((halt) => halt > AT.eye),
  })),
};
