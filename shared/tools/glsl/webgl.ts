// A vertex shader as tutorials write it, made fit for WebGL 2. Every line keeps its number.
import { quoted } from '../../input/input-error';
import { msg, tr } from '../../language/phrases';
import { clamp } from '../../maths/scalar';
import { withFloats } from './floats';
import { blank, endOf, inserted, outermost, tokensOf, withoutComments, type Insertion } from './tokens';

export interface ShaderFault {
  /** From 1. */
  line: number;
  message: string;
}

/** All of a vertex's loops together may go round this often. A GPU cannot be interrupted, so the shader stops itself. */
export const MOST_ROUNDS = 2000;

const LEGACY: Record<string, string> = {
  Vertex: 'in vec4',
  Normal: 'in vec3',
  Color: 'in vec4',
  MultiTexCoord0: 'in vec4',
  ModelViewMatrix: 'uniform mat4',
  ProjectionMatrix: 'uniform mat4',
  ModelViewProjectionMatrix: 'uniform mat4',
  NormalMatrix: 'uniform mat3',
  FrontColor: 'vec4',
};

const lineAt = (source: string, offset: number): number => source.slice(0, offset).split('\n').length;

function guarded(source: string): string | ShaderFault {
  const tokens = tokensOf(source);
  const insertions: Insertion[] = [];
  for (const [i, { text, start }] of tokens.entries()) {
    if (text !== 'for' && text !== 'while') continue;
    const rest = tokens.slice(i + 1);
    const [close] = rest[0]?.text === '(' ? outermost(rest, ')') : [];
    const ends = [0, ...outermost(rest.slice(1, close), ';').map((at) => at + 1), close];
    if (close === undefined || ends.length !== (text === 'for' ? 4 : 2))
      return {
        line: lineAt(source, start),
        message:
          text === 'for'
            ? tr`write this loop’s whole heading out: for (start; test; step)`
            : tr`write this loop’s whole heading out: while (test)`,
      };
    const [from, to] = text === 'for' ? ends.slice(1) : ends;
    insertions.push(
      ...(to === from + 1
        ? [[endOf(rest[from]), 'fl_goesOn()'] as const]
        : [[endOf(rest[from]), 'fl_goesOn() && ('] as const, [rest[to].start, ')'] as const]),
    );
  }
  return inserted(source, insertions);
}

function inWebGlTerms(source: string): string {
  const keepingLines = (old: string, text: string): string =>
    text + '\n'.repeat(old.split('\n').length - text.split('\n').length);
  return source
    .replace(/^[ \t]*#\s*(version|extension|line)\b.*/gm, '')
    .replace(/\blayout\s*\([^)]*\)/g, blank)
    .replace(/\bout\s+gl_PerVertex\s*\{[^}]*\}\s*;/g, blank)
    .replace(
      /\b(uniform|out)(\s+\w+\s*\{)([^}]*)\}(\s*\w*\s*);/g,
      (whole, kind: string, head: string, members: string, name: string) => {
        const own = kind === 'uniform' ? 'uniform ' : '';
        return keepingLines(
          whole,
          name.trim()
            ? `${own}struct${head}${members}}${name};`
            : blank(head) + members.replace(/\w[^;]*;/g, `${own}$&`),
        );
      },
    )
    .replace(/\battribute\b/g, 'in')
    .replace(/\b(varying|noperspective)\b/g, (word) => (word === 'varying' ? 'out' : ''))
    .replace(/\btexture2D\b/g, 'texture')
    .replace(/\bgl_VertexIndex\b/g, 'gl_VertexID')
    .replace(/\bftransform\s*\(\s*\)/g, '(gl_ModelViewProjectionMatrix * gl_Vertex)');
}

/** The sources to try, in order. Each has an output `fl_isEndless`. */
export function webGlSources(written: string): string[] | ShaderFault {
  const plain = withoutComments(written.replace(/\r\n?/g, '\n').replace(/\\\n/g, ' '));
  const reserved = /\bfl_\w*|##/.exec(plain);
  if (reserved)
    return {
      line: lineAt(plain, reserved.index),
      message: tr`${quoted(reserved[0])} is kept for the app’s own use`,
    };
  const own = inWebGlTerms(plain);
  const legacy = Object.keys(LEGACY).filter((name) => new RegExp(`\\bgl_${name}\\b`).test(own));
  const renamed = legacy.reduce(
    (text, name) => text.replace(new RegExp(`\\bgl_${name}\\b`, 'g'), `fl_${name}`),
    own,
  );
  const bodies = [...new Set([renamed, withFloats(renamed)])].map(guarded);
  const fault = bodies.find((body) => typeof body !== 'string');
  return (
    fault ??
    bodies.map(
      (body) => `#version 300 es
precision highp float;
precision highp int;
${legacy.map((name) => `${LEGACY[name]} fl_${name};`).join(' ')}
int fl_rounds = 0;
bool fl_goesOn() { return ++fl_rounds <= ${MOST_ROUNDS}; }
out float fl_isEndless;
#define main fl_main
#line 1
${body as string}
#undef main
void main() { fl_main(); fl_isEndless = float(fl_rounds > ${MOST_ROUNDS}); }`,
    )
  );
}

const ADVICE: [RegExp, string][] = [
  [/\b(double|d(vec|mat)\d)\b/, msg`WebGL has no doubles: use float, vec and mat`],
  [
    /'uniform'.*(initiali|cannot)|cannot initialize/i,
    msg`WebGL’s uniforms take no starting value: make it a const`,
  ],
  [/global variable initiali/i, msg`in WebGL a global starts as a constant: move this into main()`],
  [
    /wrong operand types.*\bint\b|cannot convert from '[\w ]*\bint\b/,
    msg`WebGL does not turn this integer into a float: write 1.0 for 1, or float(i)`,
  ],
];

/** From the compiler's log. */
export function faultsIn(log: string, source: string): ShaderFault[] {
  const lines = source.split('\n').length;
  const faults = [...log.matchAll(/^ERROR: \d+:(\d+): (.*)/gm)].map(([, line, text]) => {
    if (text.includes("'fl_main'"))
      return { line: lines, message: tr`the shader needs a function void main()` };
    const advice = ADVICE.find(([symptom]) => symptom.test(text))?.[1];
    return {
      line: clamp(Number(line), 1, lines),
      message: `${text.replace(/^'' : /, '').trim()}${advice ? `; ${tr(advice)}` : ''}`,
    };
  });
  return faults.length > 0
    ? faults
    : [{ line: 1, message: log.replace(/\0/g, '').trim() || tr`it did not compile` }];
}
