declare module 'grammars' {
  /** WebAssembly, gzipped and in base64. */
  const grammars: Record<'runtime' | 'cpp' | 'python' | 'typescript', string>;
  export default grammars;
}
