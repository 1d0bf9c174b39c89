import type { Annotation } from '../../document/figure';
import type { Scene } from '../../document/schema';
import { cached } from '../../drawing/type/fonts';
import type { Style } from '../../drawing/type/lettering';
import { splitTex } from '../../drawing/type/rich-text';
import { atRelation } from '../../drawing/type/tex-tokens';
import { rememberFor } from '../../maths/remembering';
import { leniently } from '../expressions/variants';
import { layerOpacity } from '../setup/focus';
import { nameTex, trackedSubjects } from '../setup/subjects';
import type { Context, Pointing } from '../sketching/context';

/** The symbol that an annotation brings in: the y of `$y$` and of `$y = 0.4$`. */
const symbolIn = cached((text): string | undefined => {
  const tex = splitTex(text).find((piece) => piece.isTex)?.text ?? '';
  const symbol = (atRelation(tex)?.[0] ?? tex).trim();
  return /[A-Za-z]/.test(symbol) && !symbol.includes('{{') ? symbol : undefined;
});

const symbolOf = ({ text = '' }: Annotation, scene: Scene): string | undefined =>
  symbolIn(leniently(text, scene));

/** What an annotation is lit as. Those that share a symbol are one thing. */
export function thingOf(scene: Scene, annotation: Annotation): string {
  const symbol = symbolOf(annotation, scene);
  return `note${Object.values(scene.annotations ?? {}).findIndex((other) => other === annotation || (symbol && symbolOf(other, scene) === symbol))}`;
}

const symbolsIn = rememberFor((scene: Scene) =>
  Object.values(scene.annotations ?? {}).flatMap((annotation) => {
    const tex = symbolOf(annotation, scene);
    return tex ? [{ tex, ink: thingOf(scene, annotation), role: annotation.color ?? ('ink' as const) }] : [];
  }),
);

/** Lettering in which each symbol has the colour of its thing in the scene's figure. */
export function withSymbols(
  style: Style,
  scene: Scene,
  { setup, theme }: Pick<Context, 'setup' | 'theme'>,
): Style {
  if (!scene.annotations && !scene.board) return style;
  const own = symbolsIn(scene);
  const planes = ['near', 'far']
    .filter((plane) => layerOpacity(scene, 'world', plane) > 0)
    .map((ink) => ({ tex: ink[0], ink }));
  const points = trackedSubjects(scene, setup)
    .flatMap(({ name }) => nameTex(name) ?? [])
    .flatMap((tex) => [tex, `${tex}'`])
    .map((tex) => ({ tex, ink: 'point' }));
  return {
    ...style,
    symbols: [...own, ...planes, ...points],
    palette: {
      ...style.palette,
      ...Object.fromEntries([...own].reverse().map(({ ink, role }) => [ink, theme[role]])),
    },
  };
}

/** The things that the pointer is on, in the figure or on the board. */
export const litBy = ({ things = [], handle, target }: Pointing): string[] => [
  ...things,
  ...(handle ? [handle] : []),
  ...(target?.vertex !== undefined ? ['point'] : []),
];

export const isLit = ({ style }: Context, thing: string): boolean => style.lit?.includes(thing) ?? false;

/** Lettering for an annotation's own text, in which only its own symbol stands for anything. */
export function withOwnSymbol(style: Style, annotation: Annotation, scene: Scene, thing: string): Style {
  const tex = symbolOf(annotation, scene);
  return tex
    ? { ...style, symbols: [{ tex, ink: thing }], palette: { ...style.palette, [thing]: style.color } }
    : style;
}
