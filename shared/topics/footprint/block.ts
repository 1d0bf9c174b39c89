import { faded, opaque } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { gap, heightOf, middled, row, stack, type Box } from '../../drawing/type/box';
import { richBox } from '../../drawing/type/paragraph';
import { fixed, short, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { centreOf, intersection, rectAround } from '../../maths/rect';
import { clamp, ticksBetween } from '../../maths/scalar';
import { add, distance, length, mix, normalize, scale, subtract, type Vec2 } from '../../maths/vector';
import { filtered, mipOf } from '../../models/mesh/filtering';
import { inTexels } from '../../pipeline/12-footprint';
import type { Block } from '../../stage/equations/block';
import type { Context } from '../../stage/sketching/context';
import { DERIVATIVE_ROLES, footprintOf, switches, type Footprint } from './footprint';

/** A window onto the texture shows at most this many cells across. */
const MOST_CELLS = 48;
/** In texels. The window holds this scale for footprints of middling size, so that they are seen to grow and shrink. */
const USUAL_REACH = 22;

/** How far the window reaches from its middle, and how wide its cells are, in texels. */
function windowOf({ texture, uv, uvDerivatives, corners }: Footprint): { reach: number; cell: number } {
  const parts = [...uvDerivatives, ...corners.map((corner) => subtract(corner.uv, uv))].flatMap((part) =>
    inTexels(part, texture),
  );
  const needed = 1.25 * Math.max(1, ...parts.map(Math.abs));
  const reach = Math.max(needed, Math.min(USUAL_REACH, 3.5 * needed));
  return { reach, cell: 2 ** Math.max(0, Math.ceil(Math.log2((2 * reach) / MOST_CELLS))) };
}

/** The texels around the footprint, with its outline and its two derivative vectors. */
function textureBox({ theme, unit, style }: Context, footprint: Footprint, side: number): Box {
  const { texture, uv, uvDerivatives, corners } = footprint;
  const centre = inTexels(uv, texture);
  const arms = uvDerivatives.map((derivative) => inTexels(derivative, texture));
  const outline = corners.map((corner) => subtract(inTexels(corner.uv, texture), centre));
  const { reach, cell } = windowOf(footprint);
  const source = mipOf(texture, Math.log2(cell));
  const starts = centre.map((middle) => ticksBetween(middle - reach - cell, middle + reach, cell));
  return {
    width: side,
    ascent: side / 2,
    descent: side / 2,
    draw(x, y) {
      const frame = { x, y: y - side / 2, width: side, height: side };
      const place = ([across, up]: Vec2): Vec2 =>
        add(centreOf(frame), scale<Vec2>([across, -up], side / (2 * reach)));
      const cells = starts[0].flatMap((u) =>
        starts[1].map((v): Mark => {
          const rect = intersection(
            frame,
            rectAround([
              place(subtract<Vec2>([u, v], centre)),
              place(subtract<Vec2>([u + cell, v + cell], centre)),
            ]),
          );
          const color = filtered(
            source,
            [(u + cell / 2) / texture.width, (v + cell / 2) / texture.height],
            0,
            'nearest',
          );
          return {
            kind: 'box',
            rect,
            radius: 0,
            fill: mix(theme.paper, opaque(color), 0.4),
            stroke: theme.rule,
            width: unit,
          };
        }),
      );
      const arrows = arms.flatMap((arm, i): Mark[] => {
        const [from, to, color] = [place([0, 0]), place(arm), theme[DERIVATIVE_ROLES[i]]];
        const along = scale(normalize(subtract(to, from)), Math.min(16 * unit, distance(from, to) / 2));
        const [back, across] = [subtract(to, along), scale<Vec2>([along[1], -along[0]], 0.45)];
        return [
          { kind: 'path', points: [from, back], stroke: color, width: 4 * unit },
          {
            kind: 'path',
            points: [to, add(back, across), subtract(back, across)],
            closed: true,
            fill: color,
          },
        ];
      });
      return [
        ...cells.filter((mark) => mark.kind === 'box' && mark.rect.width > 0 && mark.rect.height > 0),
        ...(outline.length > 0
          ? [
              {
                kind: 'path',
                points: outline.map(place),
                closed: true,
                fill: faded(theme.point, 0.18),
                stroke: theme.point,
                width: 3 * unit,
              } as const,
            ]
          : []),
        ...arrows,
        ...arms.flatMap((arm, i) => {
          const [color, [tipX, tipY]] = [theme[DERIVATIVE_ROLES[i]], place(arm)];
          const name = richBox(`$\\partial\\mathbf{u}/\\partial ${'xy'[i]}$`, {
            ...style,
            color,
            halo: theme.paper,
          });
          const left = tipX < place([0, 0])[0] - unit ? tipX - name.width - 8 * unit : tipX + 8 * unit;
          return name.draw(clamp(left, x, x + side - name.width), tipY + 0.3 * style.size);
        }),
        {
          kind: 'dot',
          at: place([0, 0]),
          radius: 7 * unit,
          fill: theme.ink,
          stroke: theme.paper,
          width: 2 * unit,
        },
      ];
    },
  };
}

export function footprintBlock({ scene, setup }: Context): Block | null {
  const footprint = footprintOf(scene, setup);
  if (!switches.of(scene).footprint) return null;
  if (!footprint)
    return {
      title: tr`No footprint`,
      caption: tr`Nothing with a texture is in front at this pixel. Click another.`,
      share: 0.1,
      equation: () => ({ box: gap(0) }),
    };
  const { cell } = windowOf(footprint);
  const lengths = footprint.uvDerivatives.map((derivative) =>
    length(inTexels(derivative, footprint.texture)),
  );
  return {
    title: tr`The footprint of pixel ${tuple(footprint.pixel)}`,
    caption: tr`The arrows are the rates at which the texture passes, per pixel across and per pixel up or down. The longer chooses the mip level.`,
    share: 0.55,
    grows: true,
    equation(sized, _, room) {
      const { theme, unit } = sized;
      const style = { ...sized.style, size: 1.15 * sized.style.size };
      const lines = stack(
        [
          richBox(
            cell === 1
              ? tr`The texture: a cell is one texel`
              : tr`The texture: a cell is ${cell} texels wide`,
            {
              ...sized.style,
              color: theme.muted,
            },
          ),
          ...lengths.map((size, i) =>
            richBox(tr`$|\\partial \\mathbf{u} / \\partial ${'xy'[i]}|$ ≈ ${short(size, 4)} texels`, {
              ...style,
              color: theme[DERIVATIVE_ROLES[i]],
            }),
          ),
          richBox(
            tr`mip level ≈ $\\log_2$ ${short(Math.max(...lengths), 4)} ≈ ${fixed(footprint.level, 2)}`,
            style,
          ),
        ],
        14 * unit,
      );
      const isTall = room.height > 0.7 * room.width;
      const side = isTall
        ? Math.min(room.width, room.height - heightOf(lines) - 30 * unit)
        : Math.min(room.height, room.width - lines.width - 40 * unit);
      const picture = textureBox(sized, footprint, Math.max(40 * unit, side));
      return {
        box: isTall ? stack([picture, lines], 28 * unit, 0.5) : row([picture, middled(lines)], 38 * unit),
      };
    },
  };
}
