/** Made by the build. */
declare module 'first-formulas' {
  const formulas: ReadonlyMap<string, import('../../shared/drawing/type/formula').Formula>;
  export default formulas;
}
