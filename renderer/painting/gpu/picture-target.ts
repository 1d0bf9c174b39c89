import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import type { Picture } from '../../../shared/frame/frame';
import { sameData } from '../../../shared/frame/same-data';
import type { Device } from './device';
import type { MeshStore } from './mesh-buffers';
import { paintPasses, passesOf } from './mesh-painter';

const SAMPLING_TRILINEAR = 3;
const SAMPLING_SQUARE_PIXELS = 6;
const CLAMP = 0;

/** The camera's picture as a texture. It is drawn again only when it changes, which playing never makes it do. */
export class PictureTarget {
  private current?: { picture: Picture; target: RenderTargetWrapper; texture: ThinTexture };

  constructor(
    private readonly device: Device,
    private readonly meshes: MeshStore,
  ) {}

  textureOf(picture: Picture): ThinTexture {
    if (this.current && sameData(this.current.picture, picture)) return this.current.texture;
    const { engine } = this.device;
    const { width, height, smooth } = picture;
    const { target, texture } = this.targetFor(picture);
    this.current = { picture, target, texture };
    engine.bindFramebuffer(target);
    this.device.begin({ x: 0, y: 0, width, height }, picture.background);
    paintPasses(this.device, this.meshes, passesOf(picture.meshes), {
      width,
      height,
      smooth,
      lineBias: smooth ? 0.002 : 0,
    });
    engine.unBindFramebuffer(target);
    return texture;
  }

  dispose(): void {
    this.current?.target.dispose();
  }

  private targetFor({ width, height, smooth }: Picture): {
    target: RenderTargetWrapper;
    texture: ThinTexture;
  } {
    const old = this.current;
    if (old?.picture.width === width && old.picture.height === height && old.picture.smooth === smooth)
      return old;
    this.dispose();
    const target = this.device.engine.createRenderTargetTexture(
      { width, height },
      {
        generateMipMaps: true,
        // Asking for a stencil is how Babylon gives 24 bits of depth.
        generateStencilBuffer: true,
        samples: smooth ? 4 : 1,
        samplingMode: smooth ? SAMPLING_TRILINEAR : SAMPLING_SQUARE_PIXELS,
      },
    );
    const texture = new ThinTexture(target.texture);
    texture.wrapU = texture.wrapV = CLAMP;
    return { target, texture };
  }
}
