import grammars from 'grammars';
import { gunzipSync } from 'node:zlib';
import { Language, Parser, type Node } from 'web-tree-sitter';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';

export type GrammarName = 'cpp' | 'python' | 'typescript';

const unpacked = (name: GrammarName | 'runtime'): Uint8Array =>
  gunzipSync(Buffer.from(grammars[name], 'base64'));

let runtime: Promise<void> | undefined;
const parsers = new Map<GrammarName, Promise<Parser>>();

async function parserOf(name: GrammarName): Promise<Parser> {
  await (runtime ??= Parser.init({ wasmBinary: unpacked('runtime') }));
  return new Parser().setLanguage(await Language.load(unpacked(name)));
}

const PARSING_MILLISECONDS = 5000;

export async function parse(name: GrammarName, text: string): Promise<Node> {
  if (!parsers.has(name)) parsers.set(name, parserOf(name));
  const parser = (await parsers.get(name)) as Parser;
  const deadline = Date.now() + PARSING_MILLISECONDS;
  parser.reset();
  const tree = parser.parse(text, null, { progressCallback: () => Date.now() > deadline });
  if (!tree) throw new InputError(tr`it could not be read as source code`);
  return tree.rootNode;
}
