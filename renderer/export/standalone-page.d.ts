/** Made by the build. */
declare module 'standalone-page' {
  /** The whole app as one HTML file, cut where its title and its base64 document go. */
  export const page: [string, string, string];
  export const fontCss: string;
}

/** True in that page, which cannot itself export. */
declare const IS_STANDALONE: boolean;
