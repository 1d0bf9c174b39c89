import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { tr } from '../../shared/language/phrases';
import type { Reply } from '../../shared/tools/check/signature';
import { blank } from '../../shared/tools/glsl/tokens';
import { C_FLAGS, CPP_FLAGS, eigenHeader, runCompiler, sharingFlags } from './c-compiling';
import { C_PRELUDE, cDriver, CPP_PRELUDE, cppDriver } from './c-drivers';
import { droppedOf, outlineOf, rootsOf, type CFunction, type Outline } from './c-outline';
import { parse } from './grammars';
import {
  failing,
  linesOf,
  needed,
  readSource,
  without,
  type Entry,
  type Item,
  type Parsed,
  type SourceFile,
  type Workshop,
} from './language';
import { converse, runLimited, type Ran } from './running';

/** A file, or a header of the user's own that it includes. */
interface Unit extends SourceFile {
  outline: Outline;
  /** What each of its includes leads to, if that is one of these. */
  included: (Unit | undefined)[];
}

const MOST_UNITS = 40;

/** Homework's own headers include what we lack, so they are cut down like the file itself. So is the source beside each. */
async function unitsOf(file: SourceFile, folders: readonly string[]): Promise<Unit[]> {
  const [units, classes] = [new Map<string, Unit>(), new Set<string>()];
  async function load({ path, text }: SourceFile): Promise<Unit> {
    const root = await parse('cpp', text);
    const unit: Unit = { path, text, outline: outlineOf(root, text, new Set(classes)), included: [] };
    units.set(resolve(path), unit);
    for (const node of unit.outline.includes) {
      const name = /^"(.*)"$/.exec(node.childForFieldName('path')?.text ?? '')?.[1];
      const found =
        name &&
        !/eigen|glm\//i.test(name) &&
        [dirname(path), ...folders].map((folder) => resolve(folder, name)).find((one) => existsSync(one));
      unit.included.push(found ? await unitAt(found) : undefined);
    }
    // Its headers say which of its scopes are classes.
    return Object.assign(unit, { outline: outlineOf(root, text, classes) });
  }
  const unitAt = async (path: string): Promise<Unit | undefined> =>
    units.get(path) ?? (units.size < MOST_UNITS ? readSource(path).then(load, () => undefined) : undefined);
  await load(file);
  for (const path of [...units.keys()].filter((one) => /\.h(pp|h)?$/i.test(one)))
    for (const source of ['.c', '.cpp', '.cc'].map((suffix) => path.replace(/\.\w+$/, suffix)))
      if (existsSync(source)) await unitAt(source);
  return [...units.values()];
}

/** What a header that is missing would most likely have brought. */
function standIns(items: readonly Item[], code: string, isC: boolean): string {
  const lacks = (name: string): boolean => !items.some(({ names }) => names.includes(name));
  const pies = [...new Set(code.match(/\b(MY_|M_)?PI\b/g))].filter(lacks);
  const headers = [
    ...(isC ? ['math.h', 'stdlib.h'] : ['cmath', 'array', 'vector']),
    ...(/\bEigen\b|\bMatrix[34][fd]\b/.test(code) && lacks('Matrix4f') ? ['Eigen/Dense'] : []),
    ...(/\bglm\b/.test(code) ? ['glm/glm.hpp', 'glm/gtc/matrix_transform.hpp'] : []),
  ];
  return [
    ...headers.map((name) => `#include <${name}>`),
    ...Object.entries({ GLfloat: 'float', GLdouble: 'double', GLint: 'int' })
      .filter(([name]) => lacks(name))
      .map(([name, type]) => `typedef ${type} ${name};`),
    ...pies.map((name) => `#ifndef ${name}\n#define ${name} 3.14159265358979323846\n#endif`),
  ].join('\n');
}

/** The functions and what they need, as one file. An include that is not there is passed over. */
function sliceOf(units: readonly Unit[], functions: readonly CFunction[], isC: boolean): string {
  const items = units.flatMap(({ outline }) => outline.items);
  const kept = needed(items, functions.flatMap(rootsOf));
  const [written, wanted] = [new Set<Unit>(), new Set<string>()];
  function textOf(unit: Unit): string {
    if (written.has(unit)) return '';
    written.add(unit);
    const { includes } = unit.outline;
    const lines = without(unit.text, droppedOf(unit.outline.items, kept))
      .replace(/^\s*#\s*(pragma|error)\b.*/gm, blank)
      .split('\n');
    const mark = (line: number): string => `#line ${line} ${JSON.stringify(basename(unit.path))}`;
    includes.forEach((node, i) => {
      const [{ row }, own, name] = [
        node.startPosition,
        unit.included[i],
        node.childForFieldName('path')?.text ?? '<>',
      ];
      if (!own) wanted.add(name);
      // These are slow to compile, and no matrix needs them.
      const isIdle = /opencv|GLFW|glad|SDL|glut|windows\.h/i.test(name);
      lines[row] =
        `${own ? textOf(own) : isIdle ? '' : `#if __has_include(${name})\n#include ${name}\n#endif`}\n${mark(row + 2)}`;
    });
    return `${mark(1)}\n${lines.join('\n')}\n`;
  }
  const code = units.map(textOf).join('');
  const missing = [...wanted].map((name) =>
    /opencv|GLFW|glad|SDL|glut|windows\.h/i.test(name) ? '1' : `!__has_include(${name})`,
  );
  const namespaces = isC
    ? []
    : [...code.matchAll(/\busing\s+namespace\s+([\w:]+)\s*;/g)].map(([, name]) =>
        name.includes('::') ? '' : `namespace ${name} {}`,
      );
  return `#if ${[...missing, '0'].join(' || ')}\n${standIns(items, code, isC)}\n#endif\n${namespaces.join(' ')}\n${code}#line 1 "the driver"\n`;
}

function firstError({ stderr, fault }: Ran): string {
  const line = stderr.split('\n').find((one) => /\berror\b|undefined reference|Undefined symbols/.test(one));
  return tr`it could not be built: ${
    line
      ?.replace(/^.*(?=undefined reference)/, '')
      .trim()
      .slice(0, 400) ?? fault
  }`;
}

const INCLUDES_EIGEN = /#include\s*[<"][\w/]*Eigen\//;

export async function parseCFamily(file: SourceFile, workshop: Workshop): Promise<Parsed> {
  const isC = /\.c$/.test(file.path);
  // Precompiling takes the longest, so it starts before the grammar is even loaded.
  if (!isC && INCLUDES_EIGEN.test(file.text)) await eigenHeader(workshop);
  const units = await unitsOf(file, workshop.includes);

  async function call(entries: readonly Entry<CFunction>[]): Promise<Reply[][]> {
    const code = sliceOf(
      units,
      entries.map(({ signature }) => signature),
      isC,
    );
    const isEigen =
      !isC && INCLUDES_EIGEN.test(code.slice(code.indexOf('#line'))) && !/#\s*define\s+EIGEN_/.test(code);
    const header = isEigen ? await eigenHeader(workshop) : undefined;
    const folder = await workshop.folder();
    const [source, program] = [join(folder, 'driver.txt'), join(folder, 'driver.exe')];
    const build = async (shared?: string): Promise<Ran> => {
      await writeFile(
        source,
        isC ? C_PRELUDE + code + cDriver(entries) : (shared ? '' : CPP_PRELUDE) + code + cppDriver(entries),
      );
      const language = isC
        ? [...C_FLAGS, '-x', 'c']
        : [...CPP_FLAGS, ...(shared ? sharingFlags(shared) : []), '-x', 'c++'];
      const files = ['-iquote', dirname(resolve(file.path)), source, '-o', program, '-lm'];
      return runCompiler([...language, ...files], folder, workshop);
    };
    const first = await build(header);
    const built = header && first.fault && !first.wasStopped ? await build() : first;
    if (!built.fault) return converse((input) => runLimited(program, [], folder, input), linesOf(entries));
    if (entries.length === 1 || built.wasStopped) return failing(entries, firstError(built));
    // One function's fault is no reason to give up on the others.
    const replies: Reply[][] = [];
    for (const entry of entries) replies.push(...(await call([entry])));
    return replies;
  }
  return { signatures: units[0].outline.functions, call };
}
