import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import type { Picture } from '../../../shared/drawing/frame';
import { sameData } from '../../../shared/maths/same-data';
import { SAMPLING, WRAP, type Device } from './device';
import type { MeshStore } from './mesh-buffers';
import { paintPasses, passesOf } from './mesh-painter';
import { ShadowStore } from './shadow-store';

interface Slot {
  picture: Picture;
  /** Absent for ready-made pixels. */
  target?: RenderTargetWrapper;
  texture: ThinTexture;
}

const sameSheet = (a: Picture, b: Picture): boolean =>
  a.width === b.width && a.height === b.height && a.smooth === b.smooth;

/** The cameras' pictures as textures. One is drawn again only when it changes, which playing never makes it do. */
export class PictureStore {
  private slots: Slot[] = [];
  private readonly textures = new Map<Picture, ThinTexture>();

  constructor(
    private readonly device: Device,
    private readonly meshes: MeshStore,
    private readonly shadows: ShadowStore,
  ) {}

  /** Gets a frame's pictures ready, and lets go of all others. */
  prepare(pictures: readonly Picture[]): void {
    const isWanted = (slot: Slot): boolean => pictures.some((picture) => sameData(slot.picture, picture));
    const spare = this.slots.filter((slot) => !isWanted(slot));
    this.slots = this.slots.filter((slot) => !spare.includes(slot));
    this.textures.clear();
    for (const picture of new Set(pictures)) {
      const slot = this.slots.find((kept) => sameData(kept.picture, picture)) ?? this.draw(picture, spare);
      if (!this.slots.includes(slot)) this.slots.push(slot);
      this.textures.set(picture, slot.texture);
    }
    for (const { target, texture } of spare) (target ?? texture).dispose();
  }

  textureOf(picture: Picture): ThinTexture | null {
    return this.textures.get(picture) ?? null;
  }

  private draw(picture: Picture, spare: Slot[]): Slot {
    const { engine } = this.device;
    const { width, height, smooth } = picture;
    if (picture.bitmap)
      return { picture, texture: this.device.upload(picture.bitmap, SAMPLING.squarePixels, WRAP.clamp) };
    const reusable = spare.findIndex((slot) => slot.target && sameSheet(slot.picture, picture));
    const [old] = reusable >= 0 ? spare.splice(reusable, 1) : [];
    const { target, texture } = old?.target ? { ...old, target: old.target } : this.newTarget(picture);
    engine.bindFramebuffer(target);
    this.device.begin({ x: 0, y: 0, width, height }, picture.background);
    paintPasses(this.device, this.meshes, passesOf(picture.meshes), {
      width,
      height,
      smooth,
      lineBias: smooth ? 0.002 : 0,
      isPicture: true,
      mapOf: this.shadows.mapOf,
    });
    engine.unBindFramebuffer(target);
    return { picture, target, texture };
  }

  private newTarget({ width, height, smooth }: Picture): Required<Omit<Slot, 'picture'>> {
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
