/** Made by the build. */
declare module 'manual' {
  export const pages: { name: string; title: string; html: string }[];
  export const licences: { name: string; text: string }[];
}
