import type { Scene } from '../../document/schema';
import { tr } from '../../language/phrases';
import { lerpIfBoth } from '../../maths/scalar';
import { subtract, type Vec4 } from '../../maths/vector';
import { bound, type Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { onRay } from '../../stage/expressions/places';
import { asPlace } from '../../stage/expressions/value';
import type { Setup } from '../../stage/setup/setup';
import { drawFilm, filmOf } from './film';
import { switches } from './switches';

function onFilm(scene: Scene, setup: Setup, place: Vec4): Vec4 | undefined {
  const found = filmOf({ scene, setup });
  return found ? onRay(setup, place, found.distance) : undefined;
}

export const film: Topic = {
  order: 50,
  switches,
  replaces: (situation) => (filmOf(situation) ? ['camera', 'picture'] : []),
  places: {
    picture: (scene, setup, point) => onFilm(scene, setup, asPlace(point)),
    vanishing: (scene, setup, from, to) => onFilm(scene, setup, subtract(asPlace(to), asPlace(from))),
  },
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
      label: tr`film`,
      value: away === undefined ? 'none' : away < 0 ? 'behind' : 'front',
      options: { none: tr`None`, behind: tr`Behind the pinhole`, front: tr`In front of the pinhole` },
      set: (edited, chosen) =>
        switches.set(edited, {
          film: chosen === 'none' ? undefined : (chosen === 'behind' ? -1 : 1) * Math.abs(away || 2),
        }),
    };
    const controls: Control[] =
      away === undefined
        ? [side]
        : [side, { kind: 'number', ...bound(switches, scene, 'film', tr`distance`), value: away }];
    return [{ title: tr`Pinhole and film`, controls }];
  },
};
