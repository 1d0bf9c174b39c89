import { createReadStream } from 'node:fs';
import { Option, type Command } from 'commander';
import { InputError, withPlace } from '../../shared/input/input-error';
import { decodeText } from '../../shared/input/text';
import { CONVENTION_NAMES, type ConventionName } from '../../shared/pipeline/03-conventions';
import { explainMatrix } from '../../shared/tools/explain/explain';
import { MOST_MATRIX_BYTES } from '../../shared/tools/explain/finding/find-matrices';
import { explanationText } from '../../shared/tools/explain/report';
import { readLimited } from '../files/read';
import { print, printJson } from './output';

async function readStandardInput(): Promise<Uint8Array> {
  let bytes = Buffer.alloc(0);
  // On Windows, Electron's `process.stdin` is always empty, whatever was piped in.
  const isStubbed = process.platform === 'win32' && 'electron' in process.versions;
  for await (const chunk of isStubbed ? createReadStream('', { fd: 0 }) : process.stdin) {
    bytes = Buffer.concat([bytes, chunk as Buffer]);
    if (bytes.length > MOST_MATRIX_BYTES) throw new InputError('this is far too long to be one matrix');
  }
  return bytes;
}

export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description('say what a printed matrix is')
    .argument('<file>', 'a text file, or - for standard input')
    .option('--json', 'print JSON in place of text')
    .addOption(
      new Option('--convention <name>', 'the API that the matrix is used with').choices(CONVENTION_NAMES),
    )
    .action(async (file: string, { json, convention }: { json?: boolean; convention?: ConventionName }) => {
      try {
        const bytes = await (file === '-' ? readStandardInput() : readLimited(file, MOST_MATRIX_BYTES));
        const explanation = explainMatrix(decodeText(bytes, { exact: false }), convention);
        await (json ? printJson(explanation) : print(explanationText(explanation)));
      } catch (error) {
        throw withPlace(file === '-' ? 'standard input' : file, error);
      }
    });
}
