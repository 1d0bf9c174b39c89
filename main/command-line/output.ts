/** Resolves once the text has left the process, which may exit straight after. */
export const print = (text: string): Promise<void> =>
  new Promise((done) => process.stdout.write(text, () => done()));

export const printJson = (value: unknown): Promise<void> => print(`${JSON.stringify(value)}\n`);
