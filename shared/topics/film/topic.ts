import { lerpIfBoth } from '../../maths/scalar';
import { bound, type Control } from '../../stage/controls';
import type { Topic } from '../../stage/topic';
import { drawFilm, filmOf } from './film';
import { switches } from './switches';

export const film: Topic = {
  order: 50,
  switches,
  features: (scene, { lens }) => ({
    replacesCamera: switches.of(scene).film !== undefined && lens.perspective,
    pictureDistance: lens.perspective ? switches.of(scene).film : undefined,
  }),
  framed: (context, view) => (view === 'world' ? (filmOf(context)?.corners ?? []) : []),
  layers: [
    {
      name: 'film',
      before: { world: 'picture' },
      draw({ pen, context, arrived }) {
        const found = filmOf(context);
        if (found) drawFilm(pen, found, arrived);
      },
    },
  ],
  values: { film: (scene) => switches.of(scene).film },
  blend: (a, b, t) => ({ film: lerpIfBoth(switches.of(a).film, switches.of(b).film, t) }),
  sections(scene) {
    const { film: away } = switches.of(scene);
    const side: Control = {
      kind: 'choice',
      label: 'film',
      value: away === undefined ? 'none' : away < 0 ? 'behind' : 'front',
      options: { none: 'None', behind: 'Behind the pinhole', front: 'In front of the pinhole' },
      set: (edited, chosen) =>
        switches.set(edited, {
          film: chosen === 'none' ? undefined : (chosen === 'behind' ? -1 : 1) * Math.abs(away || 2),
        }),
    };
    const controls: Control[] =
      away === undefined
        ? [side]
        : [side, { kind: 'number', ...bound(switches, scene, 'film', 'distance'), value: away }];
    return [{ title: 'Pinhole and film', controls }];
  },
};
