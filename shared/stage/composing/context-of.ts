import { isInSecondRow, kindOf, type ViewId } from '../../document/view-ids';
import type { Picture } from '../../drawing/frame';
import { Scope } from '../expressions/scope';
import { litBy } from '../figures/symbols';
import { needsReference } from '../raster/rasterise';
import { Setups } from '../setup/setups';
import { pointingAt, situationOf, type Context, type Pointing } from '../sketching/context';
import { LABEL_SIZE, unitOf } from '../sketching/layout';
import type { Instant, Wake } from '../sketching/motion';
import type { StageInput } from './input';
import type { Topic } from './topic';

const NO_PICTURE: Picture = { width: 1, height: 1, smooth: true, background: [0, 0, 0, 0], meshes: [] };

/** All but the picture, whose size depends on the layout. */
export function contextOf(input: StageInput, setups: Setups<Topic>, wake?: Wake): Context {
  const { scene, assets, width, height, theme, fonts, view, pointing, raster, tween } = input;
  const unit = unitOf(width, height, view, input.leastText);
  const situation = situationOf(new Scope(input, assets, setups));
  const isUsable =
    needsReference(situation.setup) &&
    raster?.bitmap.width === scene.image.width &&
    raster.bitmap.height === scene.image.height;
  const lit = [...(pointing ? litBy(pointing) : []), ...(tween?.lit ?? [])];
  return {
    ...situation,
    spoken: situation.scope.showing(tween?.spoken ?? input),
    theme,
    unit,
    transparent: input.transparent ?? false,
    words: input.words ?? 'all',
    pointing: pointing ?? {},
    isInteractive: pointing !== undefined,
    raster: isUsable ? raster : undefined,
    opacityOf: () => 1,
    opacity: 1,
    replaced: new Set(setups.topics.flatMap((topic) => topic.replaces?.(situation) ?? [])),
    followed: new Set(setups.topics.flatMap((topic) => topic.follows?.(scene) ?? [])),
    motion: tween && {},
    wake,
    style: {
      fonts,
      size: LABEL_SIZE * unit,
      color: theme.ink,
      palette: theme,
      lit: pointing || lit.length > 0 ? lit : undefined,
    },
    picture: NO_PICTURE,
  };
}

/** The pointer as a view knows it, in whose scene its own id is its kind. */
function pointingIn(
  { view: over, held, ...rest }: Pointing,
  view: ViewId,
  camera: string | undefined,
): Pointing {
  const kind = kindOf(view);
  return {
    ...(camera === undefined ? rest : pointingAt(rest, camera)),
    view: over === view ? kind : undefined,
    held: held && { ...held, framings: { [kind]: held.framings[view] } },
  };
}

/** The context of one view, which may have a camera of its own. `scope` is the whole scene's, perhaps at another position. */
export function contextIn(context: Context, view: ViewId, scope: Scope, topics: readonly Topic[]): Context {
  const own = scope.in(view);
  if (own === context.scope) return context;
  const situation = situationOf(own);
  const camera = own.viewer?.id;
  if (camera === undefined && !isInSecondRow(view)) return { ...context, ...situation };
  const pointing = pointingIn(context.pointing, view, camera);
  if (camera === undefined) return { ...context, ...situation, pointing };
  const carried = (instant: Instant): Instant => ({
    ...instant,
    setup: instant.setup.other(camera)?.setup ?? own.setup,
  });
  const { wake, style } = context;
  return {
    ...context,
    ...situation,
    pointing,
    raster: undefined,
    replaced: new Set(topics.flatMap((topic) => topic.replaces?.(situation) ?? [])),
    style: { ...style, lit: style.lit && litBy(pointing) },
    wake: wake && { ghost: wake.ghost && carried(wake.ghost), trail: wake.trail?.map(carried) },
  };
}
