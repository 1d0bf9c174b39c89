import { POINTS_NEEDED, type Annotation } from '../../document/figure';
import { translated } from '../../document/translating';
import type { Fonts } from '../../drawing/type/formula';
import { splitTex, withPlainDollars } from '../../drawing/type/rich-text';
import { faultOf, InputError } from '../../input/input-error';
import { plural, tr } from '../../language/phrases';
import { add, asPoint, type Vec4 } from '../../maths/vector';
import { vertexExpression } from '../expressions/names';
import { NAMED_PLACES } from '../expressions/places';
import type { Scope } from '../expressions/scope';
import { fillPlain, fillTex } from '../expressions/values';
import { inOwnTerms } from '../expressions/variants';
import { layerOpacity, objectOpacity } from '../setup/focus';
import { namedSubjects, trackedSubjects, type Subject } from '../setup/subjects';

/** An annotation's points. A direction starts from the corner of an angle, and otherwise from the first point. */
export function pointsOf({ type, on }: Annotation, scope: Scope): Vec4[] {
  const [least, most] = POINTS_NEEDED[type];
  if (on.length < least || on.length > most)
    throw new InputError(
      most > least
        ? tr`it needs ${least} or more points, and has ${on.length}`
        : tr`it needs ${plural(least, '# point', '# points')}, and has ${on.length}`,
    );
  const places = on.map((source) => scope.place(source));
  const given = places[type.endsWith('angle') || type === 'turn' ? 1 : 0];
  const start = given[3] === 0 ? asPoint(scope.setup.pipeline.camera.eye) : given;
  return places.map((place) => (place[3] === 0 ? add(start, place) : place));
}

/** Text with its live numbers in it. A fault in them, or in its TeX, is thrown. */
export function checkedText(text: string, scope: Scope, fonts: Fonts): string {
  return splitTex(inOwnTerms(translated(text, scope.scene), scope.scene))
    .map((piece) => {
      if (!piece.isTex) return withPlainDollars(fillPlain(piece.text, scope));
      const tex = fillTex(piece.text, scope);
      const { error } = fonts.typeset(tex);
      if (error) throw new InputError(error);
      return `$${tex}$`;
    })
    .join('');
}

export const annotationFault = (annotation: Annotation, scope: Scope, fonts: Fonts): string | null =>
  faultOf(() => [pointsOf(annotation, scope), checkedText(annotation.text ?? '', scope, fonts)]);

/** More than this many vertices would bury the view in places to pick. */
const MOST_OFFERED = 12;

/** The points that can be picked for an annotation, as expressions, the likeliest first. */
export function offeredAnchors(scope: Scope): string[] {
  const { scene, setup } = scope;
  const nameOf = ({ name, target }: Subject): string => vertexExpression(name, target);
  const vertices = namedSubjects(scene, setup).filter(
    ({ target }) => objectOpacity(scene, target.object) > 0,
  );
  const names = [...new Set(vertices.map(nameOf))].slice(0, MOST_OFFERED);
  const derived = [...trackedSubjects(scene, setup).map(nameOf), 'probe'].flatMap((name) => [
    name,
    `picture(${name})`,
    `foot(${name})`,
    `foot(picture(${name}))`,
  ]);
  const corners = ['near', 'far']
    .filter((plane) => layerOpacity(scene, 'world', plane) > 0)
    .flatMap((plane) => [...NAMED_PLACES.keys()].filter((name) => name.startsWith(plane)));
  const faces =
    layerOpacity(scene, 'world', 'sides') > 0
      ? ['top', 'bottom', 'left', 'right'].map((face) => `onFace("${face}", 0, 0)`)
      : [];
  return [...new Set(['eye', ...derived, ...names, 'target', 'up', ...corners, ...faces])].filter(
    (source) => !faultOf(() => scope.place(source)),
  );
}

/** "near: $z = 1$" and "$t = 2$" are named "near" and "$t$". */
export function nameIn(text = ''): string {
  const name = /^(?:\{\{.*?\}\}|[^:,=：，])*/.exec(text)?.[0].trim() ?? '';
  return name.split('$').length % 2 === 0 ? `${name}$` : name;
}
