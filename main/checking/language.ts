import type { Node } from 'web-tree-sitter';
import { decodeText } from '../../shared/input/text';
import type { CallRequest, Reply, Shape } from '../../shared/tools/check/signature';
import type { Parameter, Signature } from '../../shared/tools/check/signature';
import type { RunShaders } from '../../shared/tools/glsl/calling';
import { blank } from '../../shared/tools/glsl/tokens';
import { readLimited } from '../files/read';

export interface SourceFile {
  path: string;
  text: string;
}

/** A function to call, and how. */
export interface Entry<Found extends Signature = Signature> {
  signature: Found;
  shapes: readonly Shape[];
  requests: readonly CallRequest[];
}

/** What all the files of one check share. */
export interface Workshop {
  /** A new, empty folder, which is removed afterwards. */
  folder(): Promise<string>;
  includes: readonly string[];
  runShaders: RunShaders;
  /** Made once, for whoever asks first. */
  shared<T>(key: string, make: () => Promise<T>): Promise<T>;
  /** How many files there are. */
  count: number;
}

/** A file, once it has been parsed. */
export interface Parsed {
  signatures: readonly Signature[];
  /** One reply to each request of each entry. */
  call(entries: readonly Entry[], workshop: Workshop): Promise<Reply[][]>;
}

export const MOST_SOURCE_BYTES = 2 * 2 ** 20;

/** Reads UTF-8, UTF-16, and the GBK in which Chinese Windows saves. */
export async function readSource(path: string): Promise<SourceFile> {
  const bytes = await readLimited(path, MOST_SOURCE_BYTES);
  const text = decodeText(bytes, { exact: false });
  return {
    path,
    text: text.includes('\uFFFD') ? new TextDecoder('gb18030').decode(bytes).replace(/\r\n?/g, '\n') : text,
  };
}

/** A piece of a file that can be left out. */
export interface Item {
  node: Node;
  /** What it defines. */
  names: readonly string[];
  uses: readonly string[];
  /** If it takes more than one of its names being needed. */
  isNeeded?(needed: ReadonlySet<string>): boolean;
}

export const wordsIn = (text: string): string[] => text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? [];

export const childrenOf = (node: Node | null): Node[] =>
  (node?.namedChildren ?? []).filter((child): child is Node => !!child && child.type !== 'comment');

export const within = (node: Node, ...types: string[]): Node[] =>
  node.descendantsOfType(types).filter((one) => !!one);

/** The names in a piece, but for those that it declares for itself. */
export function namesUsed(node: Node, locals: readonly string[] = []): string[] {
  const types = [
    'identifier',
    'type_identifier',
    'field_identifier',
    'namespace_identifier',
    'shorthand_property_identifier',
  ];
  return within(node, ...types)
    .filter(({ type, text }) => type !== 'identifier' || !locals.includes(text))
    .map(({ text }) => text);
}

/** The items that the roots lead to. */
export function needed(items: readonly Item[], roots: readonly string[]): Set<Item> {
  const [names, kept] = [new Set(roots), new Set<Item>()];
  for (let count = -1; count < kept.size;) {
    count = kept.size;
    for (const item of items)
      if (!kept.has(item) && (item.isNeeded?.(names) ?? item.names.some((name) => names.has(name)))) {
        kept.add(item);
        for (const name of item.uses) names.add(name);
      }
  }
  return kept;
}

/** The text with some nodes blanked, so that a compiler's line numbers are still the file's. */
export function without(text: string, nodes: readonly Node[]): string {
  let [kept, from] = ['', 0];
  for (const { startIndex, endIndex } of [...nodes].sort((a, b) => a.startIndex - b.startIndex)) {
    if (startIndex < from) continue;
    kept += text.slice(from, startIndex) + blank(text.slice(startIndex, endIndex));
    from = endIndex;
  }
  return kept + text.slice(from);
}

/** The arguments of each call in a file, by the name that is called. */
export function callsIn(root: Node): (name: string, parameters: readonly Parameter[]) => Signature['calls'] {
  const calls = within(root, 'call_expression', 'call').map((call) => ({
    callee: wordsIn(call.childForFieldName('function')?.text.replace(/<.*>$/, '') ?? '').at(-1),
    call,
  }));
  return (name, parameters) =>
    calls
      .filter(({ callee }) => callee === name)
      .map(({ call }) => {
        const given = childrenOf(call.childForFieldName('arguments'));
        const byName = (word: string): string | undefined =>
          given
            .find((one) => one.type === 'keyword_argument' && one.childForFieldName('name')?.text === word)
            ?.childForFieldName('value')?.text;
        return parameters.map(
          (parameter, i) =>
            byName(parameter.name) ?? (given[i]?.type === 'keyword_argument' ? undefined : given[i]?.text),
        );
      });
}

/** What our own drivers read: the entry's place, how its out-parameter starts, and the numbers. */
export const linesOf = (entries: readonly Entry[]): string[][] =>
  entries.map(({ requests }, index) =>
    requests.map(({ numbers, startsAsIdentity }) =>
      [index, Number(startsAsIdentity), numbers.length, ...numbers].join(' '),
    ),
  );

export const failing = (entries: readonly Entry[], error: string): Reply[][] =>
  entries.map(({ requests }) => requests.map(() => ({ error })));
