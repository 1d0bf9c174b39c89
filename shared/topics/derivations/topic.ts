import * as z from 'zod';
import { convertProjection, withCamera, withProjection } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { pipelineOf } from '../../pipeline/07-vertex';
import { AT } from '../../pipeline/stops';
import { haltsOf } from '../../stage/timeline/timeline';
import type { Topic } from '../../stage/topic';
import { writeFootnote } from '../../stage/views/view-frame';
import { DERIVATION_NAMES, DERIVATIONS, whyNotDerivable, type DerivationName } from './derivations';
import { addDerivation } from './derive';

const switches = defineSwitches({
  derivation: z.enum(DERIVATION_NAMES).optional(),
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

export const derivations: Topic = {
  order: 30,
  switches,
  legs(scene, pipeline) {
    const { derivation } = switches.of(scene);
    if (!derivation || whyNotDerivable(derivation, pipeline)) return {};
    return { projection: (warp, _, typicalW) => addDerivation(warp, derivation, pipeline, typicalW) };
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
    label: name ? DERIVATIONS[name].title : 'The projection in one step',
    place: ['Derive', 0],
    isOn: (scene) => switches.of(scene).derivation === name,
    run: (scene) => withDerivation(scene, name),
    seeks: (_, { steps }) => name && haltsOf(steps).find((halt) => halt > AT.eye),
  })),
};
