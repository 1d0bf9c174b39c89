declare module '*.frustum' {
  const text: string;
  export default text;
}
