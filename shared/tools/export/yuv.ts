import type { Rect } from '../../maths/rect';

/** BT.709 luma weights. Studio range has luma from 16 to 235, and chroma from 16 to 240. */
const [KR, KB] = [0.2126, 0.0722];
const KG = 1 - KR - KB;

/** In 16-bit fixed point. Chroma takes the sum of four pixels. */
const fixedPoint = (weights: number[], span: number): number[] =>
  weights.map((weight) => Math.round((65536 * weight * span) / 255));
const [YR, YG, YB] = fixedPoint([KR, KG, KB], 219);
const [UR, UG] = fixedPoint([-KR / (1 - KB), -KG / (1 - KB)], 112 / 4);
const [VG, VB] = fixedPoint([-KG / (1 - KR), -KB / (1 - KR)], 112 / 4);
const [UB, VR] = [-UR - UG, -VG - VB];
const [LUMA_BASE, CHROMA_BASE] = [16.5 * 65536, 128.5 * 65536];

const luma = (pixel: number): number =>
  (YR * (pixel & 255) + YG * ((pixel >> 8) & 255) + YB * ((pixel >> 16) & 255) + LUMA_BASE) >> 16;

/** A limited-range BT.709 picture in I420 planes. Encoders left to convert it themselves disagree on the colours. */
export class Yuv {
  readonly planes: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.planes = new Uint8Array(1.5 * width * height).fill(128);
  }

  /** Takes the RGBA pixels of `rect`, whose corners must be even. */
  put(rgba: Uint8ClampedArray, rect: Rect): void {
    const { planes, width, height } = this;
    const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
    const across = rect.width;
    const quarter = (width * height) >> 2;
    for (let row = 0; row < rect.height; row += 2) {
      let from = row * across;
      let y = (rect.y + row) * width + rect.x;
      let u = 4 * quarter + ((rect.y + row) >> 1) * (width >> 1) + (rect.x >> 1);
      for (const end = from + across; from < end; from += 2, y += 2, u++) {
        const a = pixels[from];
        const b = pixels[from + 1];
        const c = pixels[from + across];
        const d = pixels[from + across + 1];
        planes[y] = luma(a);
        planes[y + 1] = luma(b);
        planes[y + width] = luma(c);
        planes[y + width + 1] = luma(d);
        const redAndBlue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
        const red = redAndBlue & 0xffff;
        const blue = redAndBlue >> 16;
        const green = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
        planes[u] = (UR * red + UG * green + UB * blue + CHROMA_BASE) >> 16;
        planes[u + quarter] = (VR * red + VG * green + VB * blue + CHROMA_BASE) >> 16;
      }
    }
  }

  /** WebM keeps opacity as the luma of a second picture, over the full range. */
  putAlpha(rgba: Uint8ClampedArray, rect: Rect): void {
    for (let row = 0; row < rect.height; row++) {
      const start = (rect.y + row) * this.width + rect.x;
      for (let column = 0; column < rect.width; column++)
        this.planes[start + column] = rgba[4 * (row * rect.width + column) + 3];
    }
  }
}
