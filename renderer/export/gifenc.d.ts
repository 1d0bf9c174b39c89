declare module 'gifenc' {
  export type Palette = number[][];
  export function quantize(rgba: Uint8Array, most: number): Palette;
  export function nearestColorIndex(palette: Palette, color: number[]): number;
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytes(): Uint8Array;
    stream: { reset(): void };
  };
}
