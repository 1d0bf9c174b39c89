import { Option, type Command } from 'commander';
import { createReadStream } from 'node:fs';
import { foreignContent, isBinary } from '../../shared/input/foreign-content';
import { InputError, withPlace } from '../../shared/input/input-error';
import { decodeText } from '../../shared/input/text';
import { tr } from '../../shared/language/phrases';
import { CONVENTION_NAMES } from '../../shared/pipeline/03-conventions';
import { explainMatrix } from '../../shared/tools/explain/explain';
import { MOST_MATRIX_BYTES } from '../../shared/tools/explain/finding/find-matrices';
import { readMeant, type Meant } from '../../shared/tools/explain/meant/meant';
import type { Api } from '../../shared/tools/explain/reading';
import { explanationText } from '../../shared/tools/explain/report';
import { readStart } from '../files/read';
import { asArgument } from './options';
import { print, printJson } from './output';

async function readStandardInput(): Promise<Uint8Array> {
  let bytes = Buffer.alloc(0);
  // On Windows, Electron's `process.stdin` is always empty, whatever was piped in.
  const isStubbed = process.platform === 'win32' && 'electron' in process.versions;
  for await (const chunk of isStubbed ? createReadStream('', { fd: 0 }) : process.stdin) {
    bytes = Buffer.concat([bytes, chunk as Buffer]);
    if (bytes.length > MOST_MATRIX_BYTES) break;
  }
  return bytes;
}

export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description(tr`say what a printed matrix is`)
    .argument('<file>', tr`a text file, or - for standard input`)
    .option('--json', tr`print JSON in place of text`)
    .addOption(
      new Option('--convention <name>', tr`the API that the matrix is used with`).choices([
        ...CONVENTION_NAMES,
        'opencv',
      ]),
    )
    .option(
      '--expect <values>',
      tr`what was meant, such as fovY=45,aspect=16/9,near=0.1,far=50`,
      asArgument(readMeant),
    )
    .action(
      async (
        file: string,
        { json, convention, expect }: { json?: boolean; convention?: Api; expect?: Meant },
      ) => {
        try {
          const bytes = await (file === '-' ? readStandardInput() : readStart(file, MOST_MATRIX_BYTES + 1));
          if (isBinary(bytes) || bytes.length > MOST_MATRIX_BYTES)
            throw (
              foreignContent(bytes) ??
              new InputError(tr`this is far too long to be one matrix; the limit is 1 MB`)
            );
          const explanation = explainMatrix(decodeText(bytes, { exact: false }), convention, expect);
          await (json ? printJson(explanation) : print(explanationText(explanation)));
        } catch (error) {
          throw withPlace(file === '-' ? tr`standard input` : file, error);
        }
      },
    );
}
