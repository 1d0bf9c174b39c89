import type { RenderTargetWrapper } from '@babylonjs/core/Engines/renderTargetWrapper';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import { plainDraw, type MeshDraw } from '../../../shared/drawing/frame';
import { sameData } from '../../../shared/maths/same-data';
import type { ShadowMap } from '../../../shared/models/mesh/lighting';
import { holesOf, textureRuns } from '../../../shared/models/mesh/material';
import type { ImageSize } from '../../../shared/pipeline/cameras/camera';
import { Device, WRAP } from './device';
import { MeshStore } from './mesh-buffers';
import { paintCasters } from './mesh-painter';

interface Slot {
  map: ShadowMap;
  target: RenderTargetWrapper;
  texture: ThinTexture;
}

/** Babylon's name for 24 bits of depth and no stencil. */
const DEPTH_24 = 16;

/**
 * A GPU moves each vertex to a sixteenth of a texel or so, which would show in a coarse map. So that is drawn an odd
 * number of times larger, and only the middle of each texel is read.
 */
function drawnSize({ width, height }: ShadowMap): ImageSize {
  const factor = 2 * Math.floor(320 / Math.max(width, height)) + 1;
  return { width: factor * width, height: factor * height };
}

/** A texture matters only for its holes. */
export const castersIn = ({ casters }: ShadowMap): MeshDraw[] =>
  casters.map(({ mesh, material, clipFromObject }) =>
    plainDraw(mesh, clipFromObject, {
      texture: textureRuns(mesh, material.texture).some(({ texture }) => holesOf(texture))
        ? material.texture
        : 'none',
    }),
  );

/** The lights' depth buffers. One is drawn again only when its light or a caster moves. */
export class ShadowStore {
  private slots: Slot[] = [];

  constructor(
    private readonly device: Device,
    private readonly meshes: MeshStore,
  ) {}

  /** Gets a frame's maps ready, and lets go of all others. */
  prepare(maps: readonly ShadowMap[]): void {
    const spare = this.slots.filter((slot) => !maps.some((map) => sameData(slot.map, map)));
    this.slots = this.slots.filter((slot) => !spare.includes(slot));
    for (const map of maps) if (!this.mapOf(map)) this.slots.push(this.draw(map, spare));
    for (const { target } of spare) target.dispose();
  }

  readonly mapOf = (map: ShadowMap): ThinTexture | null =>
    this.slots.find((slot) => sameData(slot.map, map))?.texture ?? null;

  private draw(map: ShadowMap, spare: Slot[]): Slot {
    const { engine } = this.device;
    const size = drawnSize(map);
    const reusable = spare.findIndex((slot) => sameData(drawnSize(slot.map), size));
    const { target, texture } = reusable >= 0 ? spare.splice(reusable, 1)[0] : this.newTarget(size);
    engine.bindFramebuffer(target);
    this.device.begin({ x: 0, y: 0, ...size }, [1, 1, 1, 1]);
    paintCasters(this.device, this.meshes, castersIn(map), size);
    engine.unBindFramebuffer(target, true);
    return { map, target, texture };
  }

  private newTarget({ width, height }: ImageSize): Omit<Slot, 'map'> {
    const target = this.device.engine.createRenderTargetTexture(
      { width, height },
      { noColorAttachment: true, generateDepthBuffer: false },
    );
    const texture = new ThinTexture(target.createDepthStencilTexture(0, false, false, 1, DEPTH_24));
    texture.wrapU = texture.wrapV = WRAP.clamp;
    return { target, texture };
  }
}
