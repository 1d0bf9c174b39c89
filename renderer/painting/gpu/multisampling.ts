import type { Rect } from '../../../shared/frame/rect';

const SAMPLES = 4;

/**
 * Antialiasing for one view at a time. A canvas that antialiases by itself resolves all of its
 * samples on every frame, though most of the stage has not changed, and cannot stop when frames are slow.
 */
export class Multisampling {
  private readonly framebuffer: WebGLFramebuffer;
  private readonly buffers: WebGLRenderbuffer[];
  private size = '';

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.framebuffer = gl.createFramebuffer();
    this.buffers = [gl.createRenderbuffer(), gl.createRenderbuffer()];
  }

  /** What `draw` puts in `rect`, whose y runs up, reaches the canvas antialiased. */
  draw({ x, y, width, height }: Rect, draw: () => void): void {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    this.fit(gl.drawingBufferWidth, gl.drawingBufferHeight);
    draw();
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(
      x,
      y,
      x + width,
      y + height,
      x,
      y,
      x + width,
      y + height,
      gl.COLOR_BUFFER_BIT,
      gl.NEAREST,
    );
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  }

  private fit(width: number, height: number): void {
    const { gl } = this;
    if (this.size === `${width} ${height}`) return;
    this.size = `${width} ${height}`;
    const formats = [
      [gl.RGBA8, gl.COLOR_ATTACHMENT0],
      [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
    ];
    formats.forEach(([format, attachment], i) => {
      gl.bindRenderbuffer(gl.RENDERBUFFER, this.buffers[i]);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, SAMPLES, format, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, this.buffers[i]);
    });
  }
}
