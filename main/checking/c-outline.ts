import type { Node } from 'web-tree-sitter';
import { mayBeOut } from '../../shared/tools/check/roles';
import type { Parameter, Signature } from '../../shared/tools/check/signature';
import { callsIn, childrenOf, namesUsed, within, wordsIn, type Item } from './language';

// The functions of a file of C, C++ or GLSL, and the pieces that they may need.

export interface CParameter extends Parameter {
  /** As it is written, without its default. */
  declaration: string;
  type: string;
}

export interface CFunction extends Signature {
  parameters: readonly CParameter[];
  namespaces: readonly string[];
  /** Its class. */
  owner?: string;
  isStatic: boolean;
  /** The names of a template's types. */
  typeNames: readonly string[];
  returns: 'void' | 'pointer' | 'value';
}

export interface Outline {
  functions: CFunction[];
  items: Item[];
  includes: Node[];
}

const field = (node: Node | null | undefined, name: string): Node | null =>
  node?.childForFieldName(name) ?? null;
const inner = (node: Node): Node | null =>
  field(node, 'declarator') ??
  (/^(reference|parenthesized)_declarator$/.test(node.type) ? (childrenOf(node).at(-1) ?? null) : null);

/** From a declaration in to its name. */
function declarators(node: Node | null): Node[] {
  return node ? [node, ...declarators(inner(node))] : [];
}

const nameIn = (declarator: Node | null): string => declarators(declarator).at(-1)?.text ?? '';
const lastWord = (name: string): string =>
  /operator/.test(name) ? 'operator' : (wordsIn(name.replace(/<.*>/, '')).at(-1) ?? '');
const SCALAR =
  /^(const )?(float|double|bool|char|(unsigned )?(int|long|short)|unsigned|size_t|u?int\d+_t|GL(float|double|u?int|sizei))$/;

function parameterOf(node: Node): CParameter {
  const [declarator, type] = [field(node, 'declarator'), field(node, 'type')?.text ?? ''];
  const isIndirect = declarators(declarator).some((one) => /pointer|array/.test(one.type));
  const isCompound = isIndirect || /vec|mat|point|float[34]|affine|array|transform/i.test(type);
  return {
    name: nameIn(declarator),
    type,
    kind: isCompound
      ? 'compound'
      : !SCALAR.test(type)
        ? 'any'
        : /float|double/.test(type)
          ? 'number'
          : 'integer',
    isOptional: node.type === 'optional_parameter_declaration',
    declaration: node.text.slice(0, (declarator ?? node).endIndex - node.startIndex),
  };
}

interface Place {
  namespaces: string[];
  owner?: string;
}

/** A class that only holds a static function is needed for nothing else. */
export const shellOf = (owner: string): string => `${owner} {}`;

export function outlineOf(root: Node, source: string, classes = new Set<string>()): Outline {
  const outline: Outline = { functions: [], items: [], includes: [] };
  const callsOf = callsIn(root);
  const statics = new Set<string>();

  function addFunction(whole: Node, node: Node, place: Place): void {
    const path = declarators(field(node, 'declarator'));
    const heading = path.find(({ type }) => type === 'function_declarator');
    const qualified = nameIn(heading ?? null);
    const [name, scopes] = [
      lastWord(qualified),
      wordsIn(qualified.replace(/<.*>|operator.*/, '')).slice(0, /operator/.test(qualified) ? undefined : -1),
    ];
    const owner = place.owner ?? scopes.findLast((scope) => classes.has(scope));
    const parameters = childrenOf(field(heading, 'parameters'))
      .filter(({ text, type }) => text !== 'void' && type.endsWith('parameter_declaration'))
      .map(parameterOf);
    const locals = [
      ...parameters.map((one) => one.name),
      ...within(node, 'declaration').flatMap((one) => one.childrenForFieldName('declarator').map(nameIn)),
    ];
    const uses = namesUsed(whole, node.type === 'function_definition' ? locals : []);
    if (childrenOf(node).some(({ text }) => text === 'static')) statics.add(`${owner} ${name}`);
    const isStructural =
      name === owner || name === 'operator' || /\bvirtual\b|\boverride\b/.test(node.text.split('{')[0]);
    const isPrinting = /operator\s*(<<|>>)/.test(qualified);
    outline.items.push({
      node: whole,
      names: [name],
      uses,
      isNeeded: (names) =>
        isPrinting || name === 'main'
          ? false
          : owner
            ? (names.has(owner) || names.has(shellOf(owner))) &&
              (isStructural ? names.has(owner) : names.has(name))
            : name === 'operator'
              ? parameters.every(
                  ({ type }) => SCALAR.test(type) || names.has(lastWord(type)) || whole !== node,
                )
              : names.has(name),
    });
    const type = field(node, 'type')?.text ?? '';
    const isPointer = path
      .slice(0, path.indexOf(heading as Node))
      .some((one) => one.type === 'pointer_declarator');
    if (node.type !== 'function_definition' || isStructural) return;
    const hasOut = parameters.some(mayBeOut);
    // Any other can give no matrix.
    if (
      !isPointer &&
      (/^(void|int|bool)$/.test(type)
        ? !hasOut && !/mat/i.test(owner ?? '')
        : SCALAR.test(type) || /vec(?!tor<)|point|quat/i.test(type))
    )
      return;
    outline.functions.push({
      name,
      line: whole.startPosition.row + 1,
      parameters,
      calls: callsOf(name, parameters),
      source,
      namespaces: [...place.namespaces, ...scopes.filter((scope) => scope !== owner)],
      owner,
      isStatic: statics.has(`${owner} ${name}`),
      typeNames:
        whole === node
          ? []
          : within(field(whole, 'parameters') ?? whole, 'type_identifier').map(({ text }) => text),
      returns: isPointer ? 'pointer' : /^(void|int|bool)$/.test(type) ? 'void' : 'value',
    });
  }

  function add(whole: Node, place: Place): void {
    const node = whole.type === 'template_declaration' ? (childrenOf(whole).at(-1) ?? whole) : whole;
    const [body, name] = [field(node, 'body'), field(node, 'name')?.text ?? ''];
    const addAll = (parent: Node | null, own = place): void =>
      childrenOf(parent).forEach((child) => add(child, own));
    if (node.type === 'namespace_definition')
      return addAll(body, { namespaces: [...place.namespaces, ...wordsIn(name)] });
    if (node.type === 'linkage_specification')
      return body?.type === 'declaration_list' ? addAll(body) : undefined;
    if (node.type === 'preproc_include') return void outline.includes.push(node);
    if (/^preproc_(if|el)/.test(node.type))
      return childrenOf(node)
        .filter((child) => ![field(node, 'name')?.id, field(node, 'condition')?.id].includes(child.id))
        .forEach((child) => add(child, place));
    // A macro always stays, and brings in what it names only if it is used.
    if (node.type.startsWith('preproc_'))
      return void outline.items.push({
        node,
        names: [name],
        uses: wordsIn(field(node, 'value')?.text ?? ''),
      });
    if (node.type === 'access_specifier' || /^using\s+namespace\b/.test(node.text)) return;
    if (
      declarators(field(node, 'declarator')).some(
        ({ type }, i, all) =>
          type === 'function_declarator' && all[i + 1]?.type !== 'parenthesized_declarator',
      ) &&
      node.type !== 'type_definition'
    )
      return addFunction(whole, node, place);
    if (/^(class|struct)_specifier$/.test(node.type) && body && !place.owner) {
      const owner = lastWord(name);
      classes.add(owner);
      const bases = childrenOf(node)
        .filter(({ type }) => type === 'base_class_clause')
        .flatMap((one) => namesUsed(one));
      outline.items.push({ node: whole, names: [owner, shellOf(owner)], uses: bases });
      return addAll(body, { ...place, owner });
    }
    const names = [
      ...node.childrenForFieldName('declarator').map((one) => lastWord(nameIn(one))),
      ...[node, field(node, 'type')].flatMap((one) =>
        one && (one === node || field(one, 'body')) ? lastWord(field(one, 'name')?.text ?? '') : [],
      ),
      ...within(node, 'enumerator').map((one) => field(one, 'name')?.text ?? ''),
      ...(node.type === 'using_declaration' ? [lastWord(node.text)] : []),
    ];
    const { owner } = place;
    outline.items.push({
      node: whole,
      names,
      uses: namesUsed(whole),
      isNeeded: owner
        ? (all) =>
            (all.has(owner) && !/^friend\b/.test(node.text)) ||
            (all.has(shellOf(owner)) && names.some((one) => all.has(one)))
        : undefined,
    });
  }

  for (const node of childrenOf(root)) add(node, { namespaces: [] });
  return outline;
}

export const rootsOf = ({ name, owner, isStatic }: CFunction): string[] => [
  name,
  ...(owner ? [isStatic ? shellOf(owner) : owner] : []),
];

export const droppedOf = (items: readonly Item[], kept: ReadonlySet<Item>): Node[] =>
  items.filter((item) => !kept.has(item) && !item.node.type.startsWith('preproc_')).map(({ node }) => node);
