import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import type { Picture, PictureDraw } from '../../../shared/drawing/frame';
import { BEHIND_ALL, type MeshDraw } from '../../../shared/drawing/frame';
import { column } from '../../../shared/maths/matrix';
import type { Rect } from '../../../shared/maths/rect';
import { intersection } from '../../../shared/maths/rect';
import { rememberFor } from '../../../shared/maths/remembering';
import { sameData } from '../../../shared/maths/same-data';
import { SAMPLING, setMatrix, WRAP, type Device } from './device';
import { MarkBatches } from './mark-batches';
import type { MeshStore } from './mesh-buffers';
import { paintPasses } from './mesh-painter';
import { passesOf } from './passes';
import { areaOf, fitOf } from './picture-fit';
import { PICTURE } from './shaders';
import { ShadowStore } from './shadow-store';

interface Slot {
  picture: Picture;
  /** Absent for ready-made pixels. */
  target?: RenderTargetWrapper;
  texture: ThinTexture;
  hasMipmaps: boolean;
}

const sameSheet = (a: Picture, b: Picture): boolean =>
  a.width === b.width && a.height === b.height && a.smooth === b.smooth;

const isBackdrop = ({ panelFromObject }: MeshDraw): boolean => panelFromObject === BEHIND_ALL;

/** A photograph stays as it is while the camera moves, so it is brought to the picture's size only once. */
const backdropOf = rememberFor((picture: Picture): Picture | undefined => {
  const meshes = picture.meshes.filter(isBackdrop);
  return meshes.length > 0 && meshes.length < picture.meshes.length ? { ...picture, meshes } : undefined;
});

/** The cameras' pictures as textures. One is drawn again only when it changes, which playing never makes it do. */
export class PictureStore {
  private slots: Slot[] = [];
  private readonly found = new Map<Picture, Slot>();

  constructor(
    private readonly device: Device,
    private readonly meshes: MeshStore,
    private readonly shadows: ShadowStore,
    private readonly marks: MarkBatches,
  ) {}

  /** Gets a frame's pictures ready, and lets go of all others. */
  prepare(shown: readonly Picture[]): void {
    const pictures = [...shown.flatMap((picture) => backdropOf(picture) ?? []), ...shown];
    const isWanted = (slot: Slot): boolean => pictures.some((picture) => sameData(slot.picture, picture));
    const spare = this.slots.filter((slot) => !isWanted(slot));
    this.slots = this.slots.filter((slot) => !spare.includes(slot));
    this.found.clear();
    for (const picture of new Set(pictures)) {
      const slot = this.slots.find((kept) => sameData(kept.picture, picture)) ?? this.draw(picture, spare);
      if (!this.slots.includes(slot)) this.slots.push(slot);
      this.found.set(picture, slot);
    }
    for (const { target, texture } of spare) (target ?? texture).dispose();
  }

  /** From its texture, into the viewport that has been begun. */
  show(draw: PictureDraw, viewport: Rect): void {
    const { picture, panelFromPicture, opacity } = draw;
    const texture = this.textureFor(draw, viewport);
    const effect = this.device.use(PICTURE);
    this.device.setMode({ blend: opacity < 1 || !!picture.bitmap, test: true, write: opacity > 0.5 });
    setMatrix(effect, 'panelFromPicture', panelFromPicture);
    effect.setFloat('opacity', opacity).setFloat('topDown', Number(!!picture.bitmap));
    effect.setTexture('picture', texture);
    this.marks.oneQuad(effect);
  }

  /** Mipmaps cost a software driver more than all else in a picture, so only one that is shrunk gets them. */
  private textureFor(draw: PictureDraw, viewport: Rect): ThinTexture | null {
    const { engine } = this.device;
    const slot = this.found.get(draw.picture);
    const own = slot?.texture.getInternalTexture();
    if (!slot || !own) return null;
    const fit = fitOf(draw, viewport);
    const isShrunk = fit === 'shrunk';
    if (isShrunk && !slot.hasMipmaps) engine.generateMipmaps(own);
    slot.hasMipmaps ||= isShrunk;
    const [plain, mipmapped] =
      slot.target && slot.picture.smooth
        ? [SAMPLING.bilinear, SAMPLING.trilinear]
        : [SAMPLING.nearest, SAMPLING.squarePixels];
    const sampling = isShrunk ? mipmapped : fit === 'exact' ? SAMPLING.nearest : plain;
    if (own.samplingMode !== sampling) engine.updateTextureSamplingMode(sampling, own);
    return slot.texture;
  }

  /** Straight into `part` of a panel that is at `place` on the canvas. */
  drawInPlace(draw: PictureDraw, place: Rect, part: Rect): void {
    const { device } = this;
    const area = areaOf(draw, place) ?? place;
    const [x, y, right, top] = [area.x, area.y, area.x + area.width, area.y + area.height].map(Math.round);
    const viewport = { x: place.x + x, y: place.y + y, width: right - x, height: top - y };
    const shown = intersection(viewport, part);
    if (shown.width <= 0 || shown.height <= 0) return;
    device.begin(viewport, draw.picture.background, shown);
    this.paint(draw.picture);
    const [, , z, w] = column(draw.panelFromPicture, 3);
    device.clearDepth((1 + z / w) / 2);
    device.begin(place, null, part);
  }

  private paint({ meshes, width, height, smooth }: Picture): void {
    paintPasses(this.device, this.meshes, passesOf(meshes), {
      width,
      height,
      smooth,
      lineBias: smooth ? 0.002 : 0,
      isPicture: true,
      mapOf: this.shadows.mapOf,
    });
  }

  private draw(picture: Picture, spare: Slot[]): Slot {
    const { engine } = this.device;
    const { width, height } = picture;
    if (picture.bitmap)
      return {
        picture,
        texture: this.device.upload(picture.bitmap, SAMPLING.squarePixels, WRAP.clamp),
        hasMipmaps: true,
      };
    const reusable = spare.findIndex((slot) => slot.target && sameSheet(slot.picture, picture));
    const [old] = reusable >= 0 ? spare.splice(reusable, 1) : [];
    const { target, texture } = old?.target ? { ...old, target: old.target } : this.newTarget(picture);
    engine.bindFramebuffer(target);
    const [viewport, backdrop] = [{ x: 0, y: 0, width, height }, backdropOf(picture)];
    this.device.begin(viewport, picture.background);
    if (backdrop) this.show({ picture: backdrop, panelFromPicture: BEHIND_ALL, opacity: 1 }, viewport);
    this.paint(
      backdrop ? { ...picture, meshes: picture.meshes.filter((draw) => !isBackdrop(draw)) } : picture,
    );
    engine.unBindFramebuffer(target, true);
    return { picture, target, texture, hasMipmaps: false };
  }

  private newTarget({ width, height, smooth }: Picture): Required<Pick<Slot, 'target' | 'texture'>> {
    const target = this.device.engine.createRenderTargetTexture(
      { width, height },
      {
        generateMipMaps: true,
        // Asking for a stencil is how Babylon gives 24 bits of depth.
        generateStencilBuffer: true,
        samples: smooth ? 4 : 1,
        samplingMode: smooth ? SAMPLING.trilinear : SAMPLING.squarePixels,
      },
    );
    const texture = new ThinTexture(target.texture);
    texture.wrapU = texture.wrapV = WRAP.clamp;
    return { target, texture };
  }
}
