// The package's own entry point also brings its encoder, which needs Node.
declare module 'jpeg-js/lib/decoder' {
  export default function decode(
    bytes: Uint8Array,
    options: object,
  ): { width: number; height: number; data: Uint8Array };
}
