import { VertexBuffer } from '@babylonjs/core/Buffers/buffer.pure';
import type { DataBuffer } from '@babylonjs/core/Buffers/dataBuffer';
import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.texture';
import '@babylonjs/core/Engines/Extensions/engine.alpha';
import '@babylonjs/core/Engines/Extensions/engine.dynamicBuffer';
import '@babylonjs/core/Engines/Extensions/engine.rawTexture';
import '@babylonjs/core/Engines/Extensions/engine.renderTarget';
import { ThinEngine } from '@babylonjs/core/Engines/thinEngine';
import '@babylonjs/core/Engines/thinEngine.scissor';
import type { Effect } from '@babylonjs/core/Materials/effect';
import { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import { Logger } from '@babylonjs/core/Misc/logger';
import type { Color } from '../../../shared/drawing/color';
import { tr } from '../../../shared/language/phrases';
import type { Mat4 } from '../../../shared/maths/matrix';
import type { Rect } from '../../../shared/maths/rect';
import { ORIGIN, type Vec3 } from '../../../shared/maths/vector';
import type { Bitmap } from '../../../shared/models/mesh/bitmap';
import type { Shader } from './shaders';

// Babylon's own names for these live in a class of constants that would all be bundled.
const TRIANGLES = 0;
const RGBA = 5;
export const SAMPLING = { nearest: 1, bilinear: 2, trilinear: 3, squarePixels: 6 };
export const WRAP = { clamp: 0, repeat: 1 };
const LESS = 0x0201;
const LESS_OR_EQUAL = 0x0203;
const BLEND_OFF = 0;
const BLEND_PREMULTIPLIED = 8;

export interface Attribute {
  values: Float32Array;
  size: number;
}

/** Vertex and index buffers. No frame of a move writes to them. */
export class Geometry {
  private readonly buffers: Record<string, VertexBuffer> = {};
  private readonly indices: DataBuffer;
  private readonly bindings = new Map<Effect, WebGLVertexArrayObject>();
  private readonly count: number;

  constructor(
    private readonly engine: ThinEngine,
    attributes: Record<string, Attribute | undefined>,
    indices: Uint32Array,
  ) {
    for (const [name, attribute] of Object.entries(attributes)) {
      if (attribute)
        this.buffers[name] = new VertexBuffer(engine, attribute.values, name, {
          updatable: name === 'shift',
          stride: attribute.size,
          size: attribute.size,
        });
    }
    this.indices = engine.createIndexBuffer(indices);
    this.count = indices.length;
  }

  setShifts(values: Float32Array): void {
    this.buffers.shift.update(values);
  }

  draw(effect: Effect, count = this.count, first = 0): void {
    const binding =
      this.bindings.get(effect) ?? this.engine.recordVertexArrayObject(this.buffers, this.indices, effect);
    this.bindings.set(effect, binding);
    this.engine.bindVertexArrayObject(binding, this.indices);
    this.engine.drawElementsType(TRIANGLES, first, count);
  }

  dispose(): void {
    for (const binding of this.bindings.values()) this.engine.releaseVertexArrayObject(binding);
    for (const buffer of Object.values(this.buffers)) buffer.dispose();
    // The only private call to Babylon.js: a ThinEngine has no public way to free an index buffer.
    this.engine._releaseBuffer(this.indices);
  }
}

/** Indices for quads whose corners are listed 00, 01, 10, 11. */
export function quadIndices(count: number): Uint32Array {
  const pattern = [0, 1, 2, 2, 1, 3];
  return new Uint32Array(6 * count).map((_, i) => 4 * Math.floor(i / 6) + pattern[i % 6]);
}

const columns = new Float32Array(16);

/** With an `origin`, it is for points that are measured from there. */
export function setMatrix(effect: Effect, name: string, matrix: Mat4, origin: Vec3 = ORIGIN): void {
  for (let i = 0; i < 4; i++) {
    const { 0: x, 1: y, 2: z, 3: w } = matrix[i];
    columns[i] = x;
    columns[4 + i] = y;
    columns[8 + i] = z;
    columns[12 + i] = x * origin[0] + y * origin[1] + z * origin[2] + w;
  }
  effect.setMatrices(name, columns);
}

/** Babylon's engine, without a scene graph: every matrix comes from the frame. */
export class Device {
  readonly engine: ThinEngine;
  readonly gl: WebGL2RenderingContext;
  private readonly effects = new Map<string, Effect>();

  constructor(canvas: HTMLCanvasElement) {
    Logger.LogLevels = Logger.ErrorLogLevel;
    this.engine = new ThinEngine(canvas, false, {
      // Lets a view that has not changed stay as it is.
      preserveDrawingBuffer: true,
      premultipliedAlpha: true,
      stencil: false,
      doNotHandleContextLost: true,
    });
    if (this.engine.webGLVersion < 2)
      throw new Error(tr`This computer offers no WebGL 2, not even in software.`);
    this.gl = canvas.getContext('webgl2') as WebGL2RenderingContext;
    // A frame must be whole when it is returned, so shaders are compiled on the spot.
    this.engine.getCaps().parallelShaderCompile = undefined;
    this.engine.depthCullingState.cull = false;
  }

  use(shader: Shader, defines: readonly string[] = []): Effect {
    const key = `${shader.name} ${defines.join(' ')}`;
    const effect = this.effects.get(key) ?? this.compile(shader, defines);
    this.effects.set(key, effect);
    this.engine.enableEffect(effect);
    return effect;
  }

  setMode({ blend, test, write }: { blend: boolean; test: boolean; write: boolean }): void {
    this.engine.setAlphaMode(blend ? BLEND_PREMULTIPLIED : BLEND_OFF, true);
    this.engine.depthCullingState.depthTest = test;
    this.engine.depthCullingState.depthMask = write;
  }

  /** Its first row is at v = 0. */
  upload({ width, height, pixels }: Bitmap, sampling: number, wrap: number): ThinTexture {
    const texture = new ThinTexture(
      this.engine.createRawTexture(
        pixels,
        width,
        height,
        RGBA,
        sampling !== SAMPLING.nearest,
        false,
        sampling,
      ),
    );
    texture.wrapU = texture.wrapV = wrap;
    return texture;
  }

  setTies(winner: 'first' | 'last'): void {
    this.engine.depthCullingState.depthFunc = winner === 'first' ? LESS : LESS_OR_EQUAL;
  }

  /** Confines drawing to `part` of a viewport, and clears that to a background if given one. y runs up from the bottom of the target. */
  begin(viewport: Rect, background: Color | null, part = viewport): void {
    this.engine.setViewport(viewport, 1, 1);
    this.engine.enableScissor(part.x, part.y, part.width, part.height);
    if (background) this.clear(background);
  }

  clear([r, g, b, a]: Color): void {
    this.setMode({ blend: false, test: true, write: true });
    this.engine.clear({ r: r * a, g: g * a, b: b * a, a }, true, true);
  }

  /** Babylon.js clears depth only to the far end. */
  clearDepth(depth: number): void {
    this.setMode({ blend: false, test: true, write: true });
    this.engine.applyStates();
    this.gl.clearBufferfv(this.gl.DEPTH, 0, [depth]);
  }

  private compile(
    { name, attributes, uniforms, samplers = [], vertex, fragment }: Shader,
    defines: readonly string[],
  ): Effect {
    // A driver does much of its compiling at a program's first draw, and can do that for the last while this one is linked.
    this.gl.flush();
    const effect = this.engine.createEffect(
      {
        vertexSource: vertex,
        fragmentSource: `precision highp float;\n${fragment}`,
        vertexToken: name,
        fragmentToken: name,
      },
      [...attributes],
      [...uniforms],
      [...samplers],
      defines.map((define) => `#define ${define}`).join('\n'),
    );
    if (!effect.isReady())
      throw new Error(`The ${name} shader did not compile: ${effect.getCompilationError()}`);
    return effect;
  }
}
