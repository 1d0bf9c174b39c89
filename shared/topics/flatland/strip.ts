import { tr } from '../../language/phrases';
import { IDENTITY, transform, type Mat4 } from '../../maths/matrix';
import { scale, type Vec4 } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import type { Block } from '../../stage/equations/block';
import { EquationParts, type Equation } from '../../stage/equations/equation-parts';
import { nameText } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { projectionTex } from '../../stage/symbols/lens-symbols';
import { flatlandMatrix, markedPoints, matrixNow } from './figures';
import { switches } from './switches';

const withoutY = <T>(entries: readonly T[]): T[] => entries.filter((_, index) => index !== 1);
const reduced = <T>(rows: readonly (readonly T[])[]): T[][] => withoutY(rows).map(withoutY);

function captionsOf(keepsDepth: boolean): [title: string, caption: string][] {
  return [
    [
      tr`Flatland`,
      tr`With $y$ left out, the world is a plane and its picture a line. That leaves room to draw $w$.`,
    ],
    [
      tr`Points are lines`,
      tr`The world is the plane $w = 1$. Every point on the line from the origin through one of its points stands for that point.`,
    ],
    keepsDepth
      ? [
          tr`The matrix tilts the plane`,
          tr`It is linear, so lines through the origin stay such lines. The translation in its $z$ row keeps the plane off the origin.`,
        ]
      : [
          tr`A matrix of rank 2`,
          tr`With no translation in its $z$ row, the matrix lays the whole world in one plane through the origin.`,
        ],
    [tr`Clipping`, tr`What is kept lies inside a pyramid on the origin, so four flat cuts will do.`],
    [
      tr`The divide`,
      tr`Each point slides along its own line, back to $w = 1$. ${keepsDepth ? tr`The view has become a square.` : tr`All land on one line: depth is lost.`}`,
    ],
    [tr`The picture`, tr`Only $x / w$ says where a point is in the picture.`],
    [
      tr`The picture`,
      keepsDepth
        ? tr`At each pixel, $z / w$ tells which surface is nearest.`
        : tr`Every $z / w$ is the same, so whatever is drawn first wins.`,
    ],
  ];
}

function equation(context: Context): Equation {
  const parts = new EquationParts(context);
  const { scene, moment, theme, setup } = context;
  const [lead] = markedPoints(context);
  const [now, final] = [matrixNow(context), flatlandMatrix(context)];
  const numbers = (m: Mat4): number[][] => reduced(m);
  if (scene.show.symbols && switches.of(scene).flatland === 1) {
    const { entries, legend } = projectionTex(setup.pipeline);
    return {
      box: parts.named(
        parts.symbolicMatrix(reduced(entries), reduced(IDENTITY.map((row) => row.map(String)))),
        tr`projection matrix`,
      ),
      legend,
    };
  }
  const matrix = parts.named(
    parts.matrix(numbers(now), numbers(final), numbers(IDENTITY)),
    moment.at > AT.eye ? tr`projection matrix` : tr`no matrix yet`,
  );
  if (!lead) return { box: matrix };
  const point = (
    values: Vec4,
    name: string,
    color = theme.ink,
  ): Parameters<EquationParts['application']>[1] => ({
    entries: withoutY(values).map((value) => parts.number(value, color)),
    name,
  });
  const clip = transform(now, lead.point);
  const product = parts.application(
    matrix,
    point(lead.point, nameText(lead.name)),
    point(clip, '$(x, z, w)$', theme.point),
  );
  if (moment.segment.fromStop < AT.clipped || clip[3] === 0) return { box: product };
  const quotient = parts.named(parts.vector(withoutY(scale(clip, 1 / clip[3])), theme.point), '$\\div\\, w$');
  return { box: parts.join(product, parts.tex('\\to'), quotient) };
}

export function flatlandBlock({ scene, moment }: Context): Block {
  const [title, caption] = captionsOf(switches.of(scene).flatland !== 0)[moment.segment.fromStop];
  return { title, caption, share: 0.58, equation };
}
