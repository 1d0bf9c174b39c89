import type { Assets } from '../../document/object-mesh';
import type { Frame } from '../../drawing/frame';
import type { Theme } from '../../drawing/theme';
import type { Fonts } from '../../drawing/type/formula';
import type { BoardPanel } from '../board/board';
import type { Raster } from '../raster/rasterise';
import type { Pointing, View, Words } from '../sketching/context';
import type { PaneId } from '../sketching/layout';
import type { Sample } from '../transitions/tween';

/** All that a frame depends on. The time is the scene's own `stage.at`. */
export interface StageInput extends Sample {
  assets: Assets;
  width: number;
  height: number;
  theme: Theme;
  fonts: Fonts;
  view: PaneId | 'all';

  pointing?: Pointing;
  transparent?: boolean;
  /** Words that stand in the strip for the timeline's own. */
  greeting?: { title: string; caption: string };
  /** What the strip says. By default it is all that there is to say. */
  words?: Words;
  /** The size in pixels below which lettering must not fall. */
  leastText?: number;
  /** The reference rasteriser's picture, for scenes that need one. It takes time, so it is made beforehand. */
  raster?: Raster;
}

export interface Stage extends Frame {
  panels: BoardPanel[];
  views: View[];
  /** Pixels to a unit. */
  unit: number;
}

/** The same stage, showing something else. */
export const withSample = (
  input: StageInput,
  { scene, attempt, tween, fade, spotlight }: Sample,
): StageInput => ({
  ...input,
  scene,
  attempt,
  tween,
  fade,
  spotlight,
});
