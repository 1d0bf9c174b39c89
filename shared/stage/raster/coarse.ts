/** An image of so few pixels that the timeline can show each being drawn. */
export const isCoarse = ({ width, height }: { width: number; height: number }): boolean =>
  width <= 64 && height <= 64;
