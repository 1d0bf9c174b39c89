import type { Color } from '../../../shared/frame/color';
import type { Frame, Panel } from '../../../shared/frame/frame';
import type { Rect } from '../../../shared/frame/rect';
import { Device, setMatrix } from './device';
import { MarkBatches } from './mark-batches';
import { MeshStore } from './mesh-buffers';
import { paintPasses, passesOf } from './mesh-painter';
import { PictureTarget } from './picture-target';
import { LINE_DEPTH_BIAS, PICTURE } from './shaders';

/** Paints the part of each panel that needs a depth buffer. */
export class SolidPainter {
  readonly device: Device;
  private readonly meshes: MeshStore;
  private readonly marks: MarkBatches;
  private readonly picture: PictureTarget;

  constructor(canvas: HTMLCanvasElement) {
    this.device = new Device(canvas);
    this.meshes = new MeshStore(this.device);
    this.marks = new MarkBatches(this.device);
    this.picture = new PictureTarget(this.device, this.meshes);
  }

  /** `region` is the part of the frame that the canvas shows. */
  paint({ rect, solid }: Panel, background: Color, region: Rect): void {
    const { device, marks } = this;
    const textures = solid?.pictures.map(({ picture }) => this.picture.textureOf(picture)) ?? [];
    device.begin(
      { ...rect, x: rect.x - region.x, y: region.y + region.height - rect.y - rect.height },
      background,
    );
    if (!solid) return;
    const passes = passesOf(solid.meshes);
    const target = { width: rect.width, height: rect.height, smooth: true, lineBias: LINE_DEPTH_BIAS };

    device.setMode({ blend: true, test: false, write: false });
    marks.strokes(solid.backdrop, rect);
    for (const hides of [true, false])
      paintPasses(
        device,
        this.meshes,
        passes.filter((pass) => pass.solid === hides),
        target,
      );
    solid.pictures.forEach(({ panelFromPicture, opacity }, i) => {
      const effect = device.use(PICTURE);
      device.setMode({ blend: opacity < 1, test: true, write: opacity > 0.5 });
      setMatrix(effect, 'panelFromPicture', panelFromPicture);
      effect.setFloat('opacity', opacity);
      effect.setTexture('picture', textures[i]);
      marks.oneQuad(effect);
    });
    device.setMode({ blend: true, test: true, write: false });
    marks.fills(solid.fills, rect);
    marks.strokes(solid.strokes, rect);
  }

  /** Frees the buffers of meshes that the frame no longer shows. */
  keepOnly({ panels }: Frame): void {
    const draws = panels.flatMap(({ solid }) =>
      solid ? [...solid.meshes, ...solid.pictures.flatMap(({ picture }) => picture.meshes)] : [],
    );
    this.meshes.keepOnly(new Set(draws.map((draw) => draw.mesh)));
  }

  dispose(): void {
    this.picture.dispose();
    this.device.engine.dispose();
  }
}
