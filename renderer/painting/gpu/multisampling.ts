const SAMPLES = 4;

/**
 * Antialiasing that can be switched off while frames are slow, as a canvas's own cannot.
 * The samples are kept between frames, so only views that change are drawn again.
 */
export class Multisampling {
  private readonly framebuffer: WebGLFramebuffer;
  private readonly buffers: WebGLRenderbuffer[];
  private size = '';

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.framebuffer = gl.createFramebuffer();
    this.buffers = [gl.createRenderbuffer(), gl.createRenderbuffer()];
  }

  /** Adds what `draw` draws to the samples, and replaces the whole canvas with them. */
  draw(draw: () => void): void {
    const { gl } = this;
    const corners = [0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight] as const;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    this.fit(corners[2], corners[3]);
    draw();
    // Software drivers resolve a whole buffer faster than a part of one.
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(...corners, ...corners, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  }

  private fit(width: number, height: number): void {
    const { gl } = this;
    if (this.size === `${width} ${height}`) return;
    this.size = `${width} ${height}`;
    const layers = [
      [gl.RGBA8, gl.COLOR_ATTACHMENT0],
      [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
    ] as const;
    layers.forEach(([format, attachment], i) => {
      gl.bindRenderbuffer(gl.RENDERBUFFER, this.buffers[i]);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, SAMPLES, format, width, height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, this.buffers[i]);
    });
  }
}
