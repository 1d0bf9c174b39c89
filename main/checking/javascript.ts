import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { transform } from 'sucrase';
import type { Node } from 'web-tree-sitter';
import { messageOf } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import type { Parameter, Reply, Signature } from '../../shared/tools/check/signature';
import { parse } from './grammars';
import {
  callsIn,
  childrenOf,
  failing,
  linesOf,
  namesUsed,
  needed,
  readSource,
  within,
  without,
  wordsIn,
  type Entry,
  type Item,
  type Parsed,
  type SourceFile,
  type Workshop,
} from './language';
import { converse, RUN_LIMITS, runLimited } from './running';

interface ScriptFunction extends Signature {
  /** What it hangs on, such as `Mat4` or `module.exports`. */
  owner?: string;
  /** It is called on an instance of that. */
  hasSelf?: boolean;
}

const DRIVER = String.raw`
const fs = require('fs');
const job = JSON.parse(fs.readFileSync('job.json', 'utf8'));
const requests = fs.readFileSync(0, 'utf8').trim().split('\n');
const loaded = {};
function load(path) {
  if (loaded[path]) return loaded[path].exports;
  const module = (loaded[path] = { exports: {} });
  const { code, imports } = job.modules[path];
  const own = (name) => (imports[name] ? load(imports[name]) : require('module').createRequire(path)(name));
  new Function('module', 'exports', 'require', code).call(module.exports, module, module.exports, own);
  return module.exports;
}
function flattened(value, depth = 0) {
  if (typeof value !== 'object' || !value || depth > 2) return [];
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value).flatMap((part) => (typeof part === 'object' ? flattened(part, depth + 1) : Number(part)));
  const parts = Object.values(value);
  return parts.map((part) => flattened(part, depth + 1)).find(({ length }) => length === 16) ?? parts.filter((part) => typeof part === 'number');
}
const said = (error) => String(error).split('\n')[0];
let fault;
globalThis.window ??= globalThis;
try {
  load(job.path);
} catch (error) {
  fault = said(error);
}
const { calls = [], vectors = [] } = globalThis.fl_found ?? {};
// The ways in which a vector may be wanted.
const forms = [(v) => Object.assign(v, { x: v[0], y: v[1], z: v[2] }), ...vectors.filter(Boolean).map((Kind) => (v) => new Kind(...v))];
for (const line of requests) {
  const [index, identity, , ...all] = line.split(' ').map(Number);
  let reply = fault && 'error ' + fault;
  for (const form of fault ? [] : forms) {
    try {
      const [numbers, shapes] = [[...all], job.shapes[index]];
      const fresh = () => Float64Array.from({ length: 16 }, (_, i) => Number(identity && i % 5 === 0));
      const values = shapes.map((shape) => ({ number: () => numbers.shift(), vector: () => form(numbers.splice(0, 3)), out: fresh })[shape]?.());
      const [result, self] = calls[index](values);
      const entries = [result, values[shapes.indexOf('out')], self].map((one) => flattened(one)).find(({ length }) => length === 16 || length === 9) ?? [];
      const isSound = entries.length > 0 && !entries.some(Number.isNaN);
      if (isSound || !reply) reply = ' ' + entries.join(' ');
      if (isSound) break;
    } catch (error) {
      reply ||= 'error ' + said(error);
    }
  }
  fs.writeSync(1, '\n@' + reply + '\n');
}
process.exit(0);
`;

const field = (node: Node | null | undefined, name: string): Node | null =>
  node?.childForFieldName(name) ?? null;
const isFunction = (node: Node | null): boolean =>
  /^(arrow_function|function(_expression|_declaration)?|method_definition)$/.test(node?.type ?? '');

function parametersOf(node: Node): Parameter[] {
  const lone = field(node, 'parameter');
  return (lone ? [lone] : childrenOf(field(node, 'parameters'))).map((one) => {
    const [pattern, type] = [field(one, 'pattern') ?? one, field(one, 'type')?.text ?? ''];
    return {
      // A vector that is taken apart, such as [eyeX, eyeY, eyeZ], goes by its first part.
      name:
        pattern.type === 'identifier'
          ? pattern.text
          : pattern.type === 'array_pattern'
            ? (wordsIn(pattern.text)[0] ?? '').replace(/_?x$/i, '')
            : '{}',
      kind: /^:\s*number$/.test(type)
        ? 'number'
        : /\[|array|vec|mat/i.test(type) || pattern.type === 'array_pattern'
          ? 'compound'
          : 'any',
      isOptional: one.type === 'optional_parameter' || !!field(one, 'value'),
    };
  });
}

type Place = Pick<ScriptFunction, 'name' | 'owner' | 'hasSelf'>;

/** The functions in a value that has this name, or that is one. */
function functionsIn(node: Node | null, place: Place): (Place & { node: Node })[] {
  if (node && isFunction(node)) return [{ ...place, node }];
  const owner = [place.owner, place.name].filter(Boolean).join('.');
  const isClass = /^class(_declaration)?$/.test(node?.type ?? '');
  return childrenOf(isClass ? field(node, 'body') : node?.type === 'object' ? node : null).flatMap(
    (member) => {
      const name = (field(member, 'name') ?? field(member, 'key'))?.text ?? '';
      const hasSelf = isClass && !member.children.some((part) => part?.type === 'static');
      return /^[\w$]+$/.test(name) && name !== 'constructor'
        ? functionsIn(isFunction(member) ? member : field(member, 'value'), { name, owner, hasSelf })
        : [];
    },
  );
}

/** What a statement defines, each with its value. */
function definitionsIn(statement: Node): { path: string[]; value: Node | null }[] {
  const node =
    field(statement, 'declaration') ??
    (statement.type === 'expression_statement' ? childrenOf(statement)[0] : statement);
  if (node.type === 'assignment_expression')
    return [{ path: wordsIn(field(node, 'left')?.text ?? ''), value: field(node, 'right') }];
  if (node.type === 'import_statement') return namesUsed(node).map((name) => ({ path: [name], value: null }));
  if (/^(lexical|variable)_declaration$/.test(node.type))
    return childrenOf(node).flatMap((one) =>
      wordsIn(field(one, 'name')?.text ?? '').map((name) => ({ path: [name], value: field(one, 'value') })),
    );
  return field(node, 'name') ? [{ path: [field(node, 'name')?.text ?? ''], value: node }] : [];
}

type Modules = Record<string, { code: string; imports: Record<string, string> }>;
const MOST_MODULES = 60;

/** A file without its types, as CommonJS, and the same for the user's own files that it imports. */
async function addModule(modules: Modules, { path, text }: SourceFile): Promise<void> {
  const { code } = transform(text, {
    transforms: [...(/\.[cm]?ts$/i.test(path) ? (['typescript'] as const) : []), 'imports'],
    disableESTransforms: true,
  });
  modules[path] = { code: code.replace(/^#!.*/, ''), imports: {} };
  for (const [, name] of code.matchAll(/require\(['"](\.[^'"]*)['"]\)/g)) {
    const stem = resolve(dirname(path), name).replace(/\.[cm]?[jt]s$/, '');
    const found = ['.ts', '.js', '.mjs', '.cjs', '/index.ts', '/index.js']
      .map((suffix) => stem + suffix)
      .find((one) => existsSync(one));
    if (!found || Object.keys(modules).length >= MOST_MODULES) continue;
    modules[path].imports[name] = found;
    if (!modules[found]) await addModule(modules, await readSource(found));
  }
}

export async function parseScript({ path, text }: SourceFile): Promise<Parsed> {
  const root = await parse('typescript', text);
  const callsOf = callsIn(root);
  const statements = childrenOf(root).map((node) => ({ node, defined: definitionsIn(node) }));
  const items = statements.map(({ node, defined }): Item => {
    const [{ value } = { value: null }] = defined;
    const locals =
      defined.length === 1 && value && isFunction(value)
        ? [
            ...parametersOf(value).map(({ name }) => name),
            ...within(value, 'variable_declarator').map((one) => field(one, 'name')?.text ?? ''),
          ]
        : [];
    return { node, names: defined.map((one) => one.path[0]), uses: namesUsed(node, locals) };
  });
  const signatures = statements
    .flatMap(({ defined }) => defined)
    .flatMap(({ path: words, value }) =>
      functionsIn(value, {
        name: words.at(-1) ?? '',
        owner: words
          .slice(0, -1)
          .filter((word) => word !== 'prototype')
          .join('.'),
        hasSelf: words.includes('prototype'),
      }),
    )
    .map(({ node, ...place }): ScriptFunction => ({
      ...place,
      line: node.startPosition.row + 1,
      parameters: parametersOf(node),
      calls: callsOf(place.name, parametersOf(node)),
      source: text,
      lacksIntegers: true,
    }));

  async function call(entries: readonly Entry<ScriptFunction>[], workshop: Workshop): Promise<Reply[][]> {
    const takesVectors = entries.some(({ shapes }) => shapes.includes('vector'));
    const vectors = takesVectors
      ? items.flatMap(({ names }) => names).filter((name) => /^Vec(tor)?3?[fd]?$/.test(name))
      : [];
    const kept = needed(items, [
      ...vectors,
      ...entries.map(({ signature }) => wordsIn(signature.owner || signature.name)[0]),
    ]);
    const calls = entries.map(({ signature: { name, owner, hasSelf } }) =>
      hasSelf
        ? `(fl_values) => { const fl_self = new ${owner}(); return [fl_self.${name}(...fl_values), fl_self]; }`
        : `(fl_values) => [${owner ? `${owner}.` : ''}${name}(...fl_values)]`,
    );
    const offer = `;globalThis.fl_found = { calls: [${calls.join(', ')}], vectors: [${vectors.map((name) => `typeof ${name} === 'function' && ${name}`).join(', ')}] };`;
    const modules: Modules = {};
    try {
      await addModule(modules, {
        path: resolve(path),
        text: `${without(
          text,
          items.filter((item) => !kept.has(item)).map(({ node }) => node),
        )}\n${offer}`,
      });
    } catch (error) {
      return failing(entries, tr`it could not be built: ${messageOf(error)}`);
    }
    const folder = await workshop.folder();
    await writeFile(
      join(folder, 'job.json'),
      JSON.stringify({ path: resolve(path), modules, shapes: entries.map(({ shapes }) => shapes) }),
    );
    await writeFile(join(folder, 'driver.cjs'), DRIVER);
    return converse(
      (input) =>
        runLimited('node', [`--max-old-space-size=${RUN_LIMITS.megabytes / 2}`, 'driver.cjs'], folder, input),
      linesOf(entries),
    );
  }
  return { signatures, call };
}
