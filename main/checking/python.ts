import { writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Node } from 'web-tree-sitter';
import type { Reply } from '../../shared/tools/check/signature';
import type { Parameter, Signature } from '../../shared/tools/check/signature';
import { parse } from './grammars';
import {
  callsIn,
  childrenOf,
  linesOf,
  namesUsed,
  needed,
  within,
  without,
  wordsIn,
  type Entry,
  type Item,
  type Parsed,
  type SourceFile,
  type Workshop,
} from './language';
import { converse, runLimited } from './running';

interface PythonFunction extends Signature {
  owner?: string;
  /** It is called on an instance. */
  hasSelf: boolean;
}

const DRIVER = String.raw`
import __future__, ast, json, sys
job = json.load(open("job.json", encoding="utf-8"))
sys.path.insert(0, job["folder"])
requests, sys.stdin = sys.stdin.read().splitlines(), open("empty.txt")
scope, faults = {"__name__": "checked", "__file__": job["path"]}, []
sys.modules["checked"] = type(sys)("checked")
def said(error):
    return " ".join(f"{type(error).__name__}: {error}".split())
try:
    statements = ast.parse(job["source"], job["name"]).body
except SyntaxError as error:
    statements, faults = [], [said(error)]
# A statement that fails, such as an import of what is not installed, matters only if its name is used.
for statement in statements:
    try:
        exec(compile(ast.Module([statement], []), job["name"], "exec", __future__.annotations.compiler_flag), scope)
    except BaseException as error:
        faults.append(said(error))

def flattened(value):
    if hasattr(value, "to_list"):
        return "columns", [x for column in value.to_list() for x in column]
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, (list, tuple)):
        parts = [flattened(part) for part in getattr(value, "__dict__", {}).values() if not isinstance(part, (int, float, str))]
        return next((("", entries) for _, entries in parts if len(entries) in (9, 16)), ("", []))
    if all(hasattr(x, "__float__") and not hasattr(x, "__len__") for x in value):
        return "", [float(x) for x in value]
    return "rows", [x for row in value for x in flattened(row)[1]]

# The ways in which a vector may be wanted, the likeliest first.
numpy = sys.modules.get("numpy")
forms = [list, tuple]
if numpy:
    forms.insert(0, lambda v: numpy.array(v, dtype=float))
for holder in (scope, vars(scope["glm"]) if "glm" in scope else {}):
    forms += [lambda v, kind=kind: kind(*v) for name, kind in holder.items() if name.lower() in ("vec3", "vec3f", "vector", "vector3", "vector3d", "point")]

def call(entry, identity, numbers, form):
    numbers, given, out = list(numbers), {}, None
    for name, shape in entry["parameters"]:
        if shape == "number":
            given[name] = numbers.pop(0)
        elif shape == "vector":
            given[name] = form([float(numbers.pop(0)) for _ in range(3)])
        elif shape == "out":
            rows = [[float(identity and i == j) for j in range(4)] for i in range(4)]
            given[name] = sum(rows, []) if form is tuple else form(rows)
            out = given[name] if out is None else out
    if (entry["owner"] or entry["name"]) not in scope:
        raise NameError(entry["name"])
    holder = scope[entry["owner"]] if entry["owner"] else None
    if entry["hasSelf"]:
        try:
            holder = holder()
        except TypeError:
            holder = holder.__new__(holder)
    result = (getattr(holder, entry["name"]) if entry["owner"] else scope[entry["name"]])(**given)
    return flattened(next((one for one in (result, out, holder) if one is not None), None))

for line in requests:
    index, identity, _, *numbers = [json.loads(word) for word in line.split()]
    reply = None
    for form in forms:
        try:
            listing, entries = call(job["entries"][index], identity, numbers, form)
            if len(entries) in (9, 16):
                reply = listing + " " + " ".join(map(repr, entries))
                break
        except Exception as error:
            reply = reply or "error " + (faults[0] if faults and isinstance(error, NameError) else said(error))
    print("\n@" + (reply or ""), flush=True)
`;

const definitionOf = (node: Node): Node => node.childForFieldName('definition') ?? node;
const nameOf = (node: Node): string => node.childForFieldName('name')?.text ?? '';

function parametersOf(definition: Node): Parameter[] {
  return childrenOf(definition.childForFieldName('parameters'))
    .filter(({ text }) => /^[\p{L}_]/u.test(text))
    .map((node) => ({ name: wordsIn(node.text)[0], kind: 'any', isOptional: node.type.includes('default') }));
}

function itemOf(node: Node): Item {
  const own = definitionOf(node);
  if (own.type === 'function_definition') {
    const assigned = within(own, 'assignment').flatMap((one) =>
      (one.childForFieldName('left')?.text.match(/^[\w\s,]+$/) ?? []).flatMap(wordsIn),
    );
    return {
      node,
      names: [nameOf(own)],
      uses: namesUsed(node, [...parametersOf(own).map(({ name }) => name), ...assigned]),
    };
  }
  if (own.type === 'class_definition') return { node, names: [nameOf(own)], uses: namesUsed(node) };
  const imports = within(node, 'import_statement', 'import_from_statement');
  const names = [
    ...imports.flatMap(({ text }) => wordsIn(text.replace(/^from\s+\S+/, ''))),
    ...within(node, 'assignment', 'augmented_assignment').flatMap((one) =>
      wordsIn(one.childForFieldName('left')?.text.replace(/\[.*\]|\.\w+/g, '') ?? ''),
    ),
    ...within(node, 'function_definition').map(nameOf),
  ];
  const isProgram = /^(if\s+__name__|while|for|with)\b/.test(node.text);
  const isAlways = imports.some(({ text }) => text.includes('*')) || /^sys\.path\b/.test(node.text);
  return {
    node,
    names,
    uses: node.type.includes('import') ? [] : namesUsed(node),
    isNeeded: isProgram ? () => false : isAlways ? () => true : undefined,
  };
}

export async function parsePython({ path, text }: SourceFile): Promise<Parsed> {
  const root = await parse('python', text);
  const [callsOf, items] = [callsIn(root), childrenOf(root).map(itemOf)];
  const functionsIn = (parent: Node | null, owner?: string): PythonFunction[] =>
    childrenOf(parent).flatMap((node) => {
      const own = definitionOf(node);
      if (own.type === 'class_definition' && !owner)
        return functionsIn(own.childForFieldName('body'), nameOf(own));
      if (own.type !== 'function_definition' || nameOf(own).startsWith('__')) return [];
      const decorators = text.slice(node.startIndex, own.startIndex);
      const parameters = parametersOf(own).slice(Number(!!owner && !decorators.includes('staticmethod')));
      const hasSelf = !!owner && !/staticmethod|classmethod/.test(decorators);
      return {
        name: nameOf(own),
        line: own.startPosition.row + 1,
        parameters,
        calls: callsOf(nameOf(own), parameters),
        source: text,
        owner,
        hasSelf,
      };
    });

  async function call(entries: readonly Entry<PythonFunction>[], workshop: Workshop): Promise<Reply[][]> {
    const kept = needed(
      items,
      entries.map(({ signature }) => signature.owner ?? signature.name),
    );
    const job = {
      path: resolve(path),
      name: basename(path),
      folder: dirname(resolve(path)),
      source: without(
        text,
        items.filter((item) => !kept.has(item)).map(({ node }) => node),
      ).replace(/^[ ;]+$/gm, ''),
      entries: entries.map(({ signature: { name, owner = null, hasSelf, parameters }, shapes }) => ({
        name,
        owner,
        hasSelf,
        parameters: parameters.map((one, i) => [one.name, shapes[i]]),
      })),
    };
    const folder = await workshop.folder();
    for (const [name, content] of Object.entries({
      'job.json': JSON.stringify(job),
      'empty.txt': '',
      'fl_driver.py': DRIVER,
    }))
      await writeFile(join(folder, name), content);
    const python = process.platform === 'win32' ? 'python' : 'python3';
    return converse((input) => runLimited(python, ['-B', 'fl_driver.py'], folder, input), linesOf(entries));
  }
  return { signatures: functionsIn(root), call };
}
