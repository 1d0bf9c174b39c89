import type { Scene } from '../../document/schema';
import { rememberFor } from '../../maths/remembering';
import type { ViewHooks, ViewMakers } from '../sketching/layer';
import { IMAGE_LAYERS, imageView } from './image-view';
import { NDC_LAYERS, ndcView } from './ndc-view';
import { WORLD_LAYERS, worldView } from './world-view';

const USUAL: ViewMakers = { world: worldView, ndc: ndcView, image: imageView };

/** A topic's say in which views there are. */
export interface MakerHooks extends ViewHooks {
  ownViews?: { isOn(scene: Scene): boolean; views: ViewMakers };
}

export const makersFor = (scene: Scene, topics: readonly MakerHooks[]): ViewMakers =>
  topics.find(({ ownViews }) => ownViews?.isOn(scene))?.ownViews?.views ?? USUAL;

/** Every layer that a view can draw. */
export const layerNames = rememberFor((topics: readonly ViewHooks[]): readonly string[] => [
  ...new Set(
    [...WORLD_LAYERS, ...NDC_LAYERS, ...IMAGE_LAYERS, ...topics.flatMap(({ layers = [] }) => layers)].flatMap(
      ({ name, parts = [] }) => [name, ...parts],
    ),
  ),
]);
