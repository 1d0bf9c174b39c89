/** Made by the build. */
declare module 'page-parts' {
  type Part = import('../../shared/tools/export/pages').Part;
  const parts: Record<'reader' | 'gltfReader' | 'app', Part> & {
    /** The ids of the phrases that a reader shows. */
    readerPhrases: string[];
    scormBoot: { text: string; hash: string };
    boot: { text: string; hash: string };
    /** The script and the styles of a course's index. */
    index: string;
    indexStyle: string;
  };
  export default parts;
}

declare module 'figure-font' {
  const css: string;
  export default css;
}

/** True in an exported page, which cannot itself export. */
declare const IS_STANDALONE: boolean;

/** The Chinese font as TrueType, gzipped, in base 85. */
declare module 'cjk-font' {
  const packed: string;
  export default packed;
}

declare module '*.wasm' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
