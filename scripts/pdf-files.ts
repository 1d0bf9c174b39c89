import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { notice } from './licences';
import { ROOT } from './project';

const FOLDERS = ['cmaps', 'standard_fonts', 'wasm'];

/** Writes pdf.js's character maps, fonts and decoders as scripts, which is all that the window may load. Gives their licences. */
export async function writePdfFiles(target: string): Promise<string> {
  await mkdir(target, { recursive: true });
  let licences = '';
  for (const folder of FOLDERS) {
    const source = join(ROOT, 'node_modules/pdfjs-dist', folder);
    for (const name of (await readdir(source)).filter((one) => !one.endsWith('.js'))) {
      const bytes = await readFile(join(source, name));
      if (name.startsWith('LICENSE'))
        licences += `\n${notice([`pdfjs-dist: ${folder}/${name}`], String(bytes).trim())}`;
      else await writeFile(join(target, `${name}.js`), `export default "${bytes.toString('base64')}";`);
    }
  }
  return licences;
}
