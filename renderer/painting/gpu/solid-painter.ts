import type { Color } from '../../../shared/frame/color';
import type { Frame, Panel } from '../../../shared/frame/frame';
import type { Rect } from '../../../shared/frame/rect';
import { Device, setMatrix } from './device';
import { MarkBatches } from './mark-batches';
import { MeshStore } from './mesh-buffers';
import { paintPasses, passesOf } from './mesh-painter';
import { PictureStore } from './picture-store';
import { LINE_DEPTH_BIAS, PICTURE } from './shaders';

/** Paints the part of each panel that needs a depth buffer. */
export class SolidPainter {
  readonly device: Device;
  private readonly meshes: MeshStore;
  private readonly marks: MarkBatches;
  private readonly pictures: PictureStore;

  constructor(canvas: HTMLCanvasElement) {
    this.device = new Device(canvas);
    this.meshes = new MeshStore(this.device);
    this.marks = new MarkBatches(this.device);
    this.pictures = new PictureStore(this.device, this.meshes);
  }

  /** `region` is the part of the frame that the canvas shows. */
  paint({ rect, solid }: Panel, background: Color, region: Rect): void {
    const { device, marks } = this;

    device.begin(
      { ...rect, x: rect.x - region.x, y: region.y + region.height - rect.y - rect.height },
      background,
    );
    if (!solid) return;
    const passes = passesOf(solid.meshes);
    const target = {
      width: rect.width,
      height: rect.height,
      smooth: true,
      lineBias: LINE_DEPTH_BIAS,
      isPicture: false,
    };

    device.setMode({ blend: true, test: false, write: false });
    marks.strokes(solid.backdrop, rect);
    for (const hides of [true, false])
      paintPasses(
        device,
        this.meshes,
        passes.filter((pass) => pass.solid === hides),
        target,
      );
    solid.pictures.forEach(({ picture, panelFromPicture, opacity }) => {
      const effect = device.use(PICTURE);
      device.setMode({ blend: opacity < 1 || !!picture.bitmap, test: true, write: opacity > 0.5 });
      setMatrix(effect, 'panelFromPicture', panelFromPicture);
      effect.setFloat('opacity', opacity).setFloat('topDown', Number(!!picture.bitmap));
      effect.setTexture('picture', this.pictures.textureOf(picture));
      marks.oneQuad(effect);
    });
    device.setMode({ blend: true, test: true, write: false });
    marks.fills(solid.fills, rect);
    marks.strokes(solid.strokes, rect);
  }

  /** Draws a frame's pictures, and frees whatever it no longer shows. */
  prepare({ panels }: Frame): void {
    const pictures = panels.flatMap(({ solid }) => solid?.pictures.map(({ picture }) => picture) ?? []);
    const draws = [
      ...panels.flatMap(({ solid }) => solid?.meshes ?? []),
      ...pictures.flatMap((picture) => picture.meshes),
    ];
    this.meshes.keepOnly(draws);
    this.pictures.prepare(pictures);
  }

  dispose(): void {
    this.device.engine.dispose();
  }
}
