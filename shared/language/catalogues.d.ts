/** Made by the build from `assets/languages`. */
declare module 'catalogues' {
  const shipped: Record<string, () => Promise<{ default: import('./language').Catalogue }>>;
  export default shipped;
}
