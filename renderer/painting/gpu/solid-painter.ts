import type { Color } from '../../../shared/drawing/color';
import type { Frame, MeshDraw, Picture, PictureDraw, Solid } from '../../../shared/drawing/frame';
import type { Rect } from '../../../shared/maths/rect';
import { sameData } from '../../../shared/maths/same-data';
import type { ShadowMap } from '../../../shared/models/mesh/lighting';
import { solidWithin } from '../damage';
import { Device } from './device';
import { MarkBatches } from './mark-batches';
import { MeshStore } from './mesh-buffers';
import { paintPasses } from './mesh-painter';
import { passesOf } from './passes';
import { Multisampling } from './multisampling';
import { directDraws } from './picture-fit';
import { PictureStore } from './picture-store';
import { LINE_DEPTH_BIAS } from './shaders';
import { castersIn, ShadowStore } from './shadow-store';

export interface Redraw {
  solid: Solid;
  /** The panel, and what is to be drawn of it, on the stage. */
  rect: Rect;
  damage: Rect;
  /** The same two on the canvas, with y up. */
  place: Rect;
  part: Rect;
}

/** Paints the part of each panel that needs a depth buffer. */
export class SolidPainter {
  readonly gl: WebGL2RenderingContext;
  private readonly device: Device;
  private readonly meshes: MeshStore;
  private readonly marks: MarkBatches;
  private readonly multisampling: Multisampling;
  private readonly shadows: ShadowStore;
  private readonly pictures: PictureStore;
  private direct: PictureDraw[] = [];
  private scratch = new Uint8Array(0);

  constructor(canvas: HTMLCanvasElement) {
    this.device = new Device(canvas);
    this.meshes = new MeshStore(this.device);
    this.marks = new MarkBatches(this.device);
    this.gl = this.device.gl;
    this.multisampling = new Multisampling(this.gl);
    this.shadows = new ShadowStore(this.device, this.meshes);
    this.pictures = new PictureStore(this.device, this.meshes, this.shadows, this.marks);
  }

  /** With `antialias`, give every panel last drawn without it. `isAll` says that these are the whole of every panel. */
  paint(redraws: readonly Redraw[], background: Color, antialias: boolean, isAll: boolean): void {
    if (redraws.length === 0) return;
    const draw = (): void => {
      // A software driver clears a whole buffer faster than a part of one.
      if (isAll) this.device.clear(background);
      for (const redraw of redraws) {
        this.device.begin(redraw.place, isAll ? null : background, redraw.part);
        this.draw(redraw);
      }
      this.device.engine.disableScissor();
    };
    if (antialias) this.multisampling.draw(draw);
    else draw();
    // The GPU can start while the lettering is painted.
    this.gl.flush();
  }

  /** The pixels of an opaque place, top row first. They last until the next call, since fresh memory costs more than the reading. */
  read({ x, y, width, height }: Rect): ImageData {
    const { gl } = this;
    const size = 4 * width * height;
    if (this.scratch.length < 2 * size) this.scratch = new Uint8Array(2 * size);
    const upward = this.scratch.subarray(0, size);
    const image = new ImageData(new Uint8ClampedArray(this.scratch.buffer, size, size), width, height);
    gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, upward);
    for (let row = 0; row < height; row++)
      image.data.set(upward.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
    return image;
  }

  private draw({ solid, rect, place, part, damage }: Redraw): void {
    const { device, marks } = this;
    const { backdrop, meshes, fills, strokes } = sameData(damage, rect)
      ? solid
      : solidWithin(solid, rect, damage);
    const passes = passesOf(meshes);
    const target = {
      width: rect.width,
      height: rect.height,
      smooth: true,
      lineBias: LINE_DEPTH_BIAS,
      isPicture: false,
      mapOf: this.shadows.mapOf,
    };

    device.setMode({ blend: true, test: false, write: false });
    marks.strokes(backdrop, rect);
    for (const hides of [true, false])
      paintPasses(
        device,
        this.meshes,
        passes.filter((pass) => pass.solid === hides),
        target,
      );
    for (const draw of solid.pictures)
      if (this.direct.includes(draw)) this.pictures.drawInPlace(draw, place, part);
      else this.pictures.show(draw, place);
    device.setMode({ blend: true, test: true, write: false });
    marks.fills(fills, rect);
    marks.strokes(strokes, rect);
  }

  /** Draws a frame's shadow maps and pictures, and frees whatever it no longer shows. */
  prepare({ panels }: Frame): void {
    const [pictures, draws, maps]: [Picture[], MeshDraw[], ShadowMap[]] = [[], [], []];
    for (const { solid } of panels) {
      for (const draw of solid?.meshes ?? []) draws.push(draw);
      for (const { picture } of solid?.pictures ?? [])
        if (!pictures.includes(picture)) pictures.push(picture);
    }
    for (const { meshes } of pictures) for (const draw of meshes) draws.push(draw);
    for (const { lit } of draws)
      for (const { map } of lit?.lighting.lights ?? []) if (!maps.includes(map)) maps.push(map);
    this.meshes.keepOnly(draws.concat(...maps.map(castersIn)));
    this.shadows.prepare(maps);
    this.direct = directDraws(panels);
    this.pictures.prepare(
      pictures.filter((picture) => !this.direct.some((draw) => draw.picture === picture)),
    );
    this.device.engine.disableScissor();
  }

  dispose(): void {
    this.device.engine.dispose();
  }
}
