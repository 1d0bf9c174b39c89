/** Made by the build. */
declare module 'first-formulas' {
  const formulas: ReadonlyMap<string, import('../../shared/typeset/formula').Formula>;
  export default formulas;
}
