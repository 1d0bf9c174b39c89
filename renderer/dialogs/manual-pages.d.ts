/** Made by the build. */
declare module 'manual' {
  export const pages: { name: string; title: string; html: string }[];
}
