import * as z from 'zod';
import { defineSwitches } from '../../document/switches';
import type { Color } from '../../drawing/color';
import { gap, type Box } from '../../drawing/type/box';
import { plainText } from '../../drawing/type/rich-text';
import { msg, tr } from '../../language/phrases';
import type { Vector } from '../../maths/vector';
import { followVertex } from '../../pipeline/07-vertex';
import { MOST_SHADER_CHARACTERS } from '../../pipeline/shader-runner';
import type { Topic } from '../../stage/composing/topic';
import type { Block } from '../../stage/equations/block';
import { EquationParts } from '../../stage/equations/equation-parts';
import { drawOverlay } from '../../stage/layers/exercise';
import { nameText } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { shadeObjects, type Departure, type Outcome } from './running';

const switches = defineSwitches({
  /** GLSL that stands for the vertex stage. */
  vertexShader: z.string().max(MOST_SHADER_CHARACTERS).optional(),
});

const CAPTIONS: Record<Departure, string> = {
  none: msg`It does what the camera’s matrices do.`,
  matrix: msg`It is a matrix, so lines stay straight, but it is not the camera’s.`,
  divided: msg`It divides by hand, so $w$ no longer holds the distance. Textures swim, and what is behind the eye is not clipped.`,
  depth: msg`Its $z$ is no linear function of the point. The GPU still blends depths straight across the screen, so between the vertices they are wrong.`,
  bent: msg`It is no matrix, so lines bend, but only at their vertices.`,
};

const outcomeOf = ({ setup }: Context): Outcome | undefined => setup.shaded as Outcome | undefined;

/** The other departures change only what lies between the vertices, which a ghost would hide. */
const hasGhost = (context: Context): boolean =>
  !context.raster && ['matrix', 'bent'].includes(outcomeOf(context)?.departure ?? '');

const remarkOn = (context: Context): string =>
  context.raster
    ? tr` The image’s pixels are worked out without it.`
    : hasGhost(context)
      ? tr` The ghost is by the matrices.`
      : '';

function shaderBlock(context: Context): Block | null {
  if (switches.of(context.scene).vertexShader === undefined) return null;
  const outcome = outcomeOf(context);
  return {
    title: tr`Your vertex shader`,
    caption: outcome
      ? tr`${CAPTIONS[outcome.departure]} Its numbers are float32.${remarkOn(context)}`
      : tr`It does not compile or does not end, so the camera’s matrices are shown.`,
    share: 0.55,
    equation(sized, subject) {
      const parts = new EquationParts(sized);
      if (!subject || !outcome) return { box: gap(0) };
      const { object, clip, ndc } = subject.journey;
      const right = followVertex(sized.setup.pipeline, subject.placed.worldFromObject, subject.position).ndc;
      const named = (values: Vector, name: string, color?: Color): Box =>
        parts.named(parts.vector(values, color), name);
      const boxes = [
        named(object, nameText(subject.name)),
        parts.tex('\\to'),
        named(clip, plainText('gl_Position'), sized.theme.point),
      ];
      if (ndc) boxes.push(parts.tex('\\to'), named(ndc, 'NDC', sized.theme.point));
      if (right && outcome.departure !== 'none')
        boxes.push(parts.tex('\\quad'), named(right, tr`by the matrices`, sized.theme.corner));
      return { box: parts.join(...boxes) };
    },
  };
}

export const vertexShader: Topic = {
  order: 5,
  switches,
  vertexStage(scene, world, pipeline) {
    const source = switches.of(scene).vertexShader;
    return source === undefined ? undefined : shadeObjects(source, world, pipeline);
  },
  layers: [
    {
      name: 'right-picture',
      before: { image: 'exercise' },
      draw(viewport) {
        const { context } = viewport;
        if (hasGhost(context)) drawOverlay(viewport, { ...context.setup, shaded: undefined });
      },
    },
  ],
  blocks: { 'vertex-shader': shaderBlock },
};
