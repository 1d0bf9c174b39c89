import type { Rect } from '../../../shared/frame/rect';

const SAMPLES = 4;

/**
 * Antialiasing for one view at a time. A canvas that antialiases by itself resolves all of its
 * samples on every frame, though most of the stage has not changed, and cannot stop when frames are slow.
 */
export class Multisampling {
  private readonly sampled: WebGLFramebuffer;
  /** Some drivers resolve more than they are asked to, which on the canvas would wipe out the other views. */
  private readonly resolved: WebGLFramebuffer;
  private readonly buffers: WebGLRenderbuffer[];
  private size = '';

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.sampled = gl.createFramebuffer();
    this.resolved = gl.createFramebuffer();
    this.buffers = [gl.createRenderbuffer(), gl.createRenderbuffer(), gl.createRenderbuffer()];
  }

  /** What `draw` puts in `rect`, whose y runs up, reaches the canvas antialiased. */
  draw(rect: Rect, draw: () => void): void {
    const { gl } = this;
    this.fit(gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.sampled);
    draw();
    this.copy(this.sampled, this.resolved, rect);
    this.copy(this.resolved, null, rect);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  }

  private copy(from: WebGLFramebuffer, to: WebGLFramebuffer | null, { x, y, width, height }: Rect): void {
    const { gl } = this;
    const corners = [x, y, x + width, y + height] as const;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, from);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to);
    gl.blitFramebuffer(...corners, ...corners, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }

  private fit(width: number, height: number): void {
    const { gl } = this;
    if (this.size === `${width} ${height}`) return;
    this.size = `${width} ${height}`;
    const layers = [
      [this.sampled, SAMPLES, gl.RGBA8, gl.COLOR_ATTACHMENT0],
      [this.sampled, SAMPLES, gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
      [this.resolved, 0, gl.RGBA8, gl.COLOR_ATTACHMENT0],
    ] as const;
    layers.forEach(([framebuffer, samples, format, attachment], i) => {
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.bindRenderbuffer(gl.RENDERBUFFER, this.buffers[i]);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, this.buffers[i]);
    });
  }
}
