import { gap, type Box } from '../../drawing/type/box';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import type { Mat4 } from '../../maths/matrix';
import type { TexMatrix } from '../../maths/symbolic/symbolic-matrix';
import type { ConventionName } from '../../pipeline/03-conventions';
import { pipelineOf, type Pipeline } from '../../pipeline/07-vertex';
import { AT } from '../../pipeline/stops';
import type { Block } from '../../stage/equations/block';
import { EquationParts } from '../../stage/equations/equation-parts';
import type { Context } from '../../stage/sketching/context';
import { viewportTex } from '../../stage/symbols/fixed-symbols';
import { projectionTex } from '../../stage/symbols/lens-symbols';
import { forwardAxis } from '../../stage/timeline/captions';

const TRAITS: ((pipeline: Pipeline) => string)[] = [
  (pipeline) => tr`looks along ${forwardAxis(pipeline)}`,
  ({ depths }) => tr`has depth from ${short(depths[0])} to ${short(depths[1])}`,
  ({ convention }) => (convention.topY > 0 ? tr`has NDC $y$ up` : tr`has NDC $y$ down`),
  ({ convention }) => tr`counts pixels from the ${convention.windowOrigin}`,
  ({ convention }) =>
    convention.signedPlanes ? tr`gives $n$ and $f$ as $z$ values` : tr`gives $n$ and $f$ as distances`,
  ({ wSign }) => (wSign > 0 ? tr`has $w$ positive` : tr`has $w$ negative`),
];

const listed = (items: readonly string[]): string =>
  items.length > 1 ? tr`${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items[0];

/** The step's matrix in two conventions, with the entries that differ marked. */
export function comparisonBlock({ scene, setup, moment }: Context, convention: ConventionName): Block {
  const pair = [setup.pipeline, pipelineOf({ ...scene, convention })];
  const { fromStop } = moment.segment;
  const name = fromStop === AT.world ? 'view' : fromStop === AT.ndc ? 'viewport' : 'projection';
  const numbers = (pipeline: Pipeline): Mat4 =>
    ({ view: pipeline.eyeFromWorld, viewport: pipeline.windowFromNdc, projection: pipeline.clipFromEye })[
      name
    ];
  const symbols = (pipeline: Pipeline): TexMatrix =>
    name === 'viewport' ? viewportTex(pipeline) : projectionTex(pipeline).entries;
  const differences = TRAITS.filter((trait) => trait(pair[0]) !== trait(pair[1])).map((trait) =>
    trait(pair[1]),
  );
  const [own, other] = pair.map((pipeline) => pipeline.convention.title);
  return {
    title: tr`${own} and ${other}`,
    caption: differences.length
      ? tr`Unlike ${own}, ${other} ${listed(differences)}.`
      : tr`These are the same convention.`,
    share: 0.62,
    equation(sized) {
      const parts = new EquationParts(sized);
      const side = (index: number): Box => {
        const [shown, against] = [pair[index], pair[1 - index]];
        const inSymbols = scene.show.symbols && name !== 'view';
        const box = inSymbols
          ? parts.symbolicMatrix(symbols(shown), symbols(against))
          : parts.matrix(numbers(shown), numbers(shown), numbers(against));
        return parts.named(box, tr`${name} matrix, ${shown.convention.title}`);
      };
      return { box: parts.join(side(0), gap(4 * sized.unit), side(1)) };
    },
  };
}
