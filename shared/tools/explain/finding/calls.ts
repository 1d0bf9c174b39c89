import { InputError, quoted } from '../../../input/input-error';
import { tr, verbatim } from '../../../language/phrases';
import type { Mat4 } from '../../../maths/matrix';
import { degrees, radians } from '../../../maths/scalar';
import { add, isFiniteVector, type Vec3 } from '../../../maths/vector';
import { eyeFromWorld } from '../../../pipeline/02-view';
import { CONVENTIONS, lowestDepth, type Convention } from '../../../pipeline/03-conventions';
import { clipFromEye } from '../../../pipeline/04-projection';
import { scaleEdges } from '../../../pipeline/cameras/lenses';
import type { Meant } from '../meant/meant';
import type { FoundMatrix } from './find-matrices';
import { SIGNATURES, type Parameter, type Signature } from './library-calls';
import { literalOf, type Literal } from './literals';

// Calls to libraries whose arguments are literals, as the matrices that they return.

const MOST_CALLS = 16;
const LONGEST_CALL = 600;
/** For an aspect that comes from the window. */
const USUAL_ASPECT = 16 / 9;

type Arguments = Partial<Record<Parameter, Literal | Vec3>>;

/** What stands between the bracket at `start` and its partner, cut at the commas that are inside nothing. */
function argumentsAt(code: string, start: number): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of code.slice(start + 1, start + LONGEST_CALL)) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (depth < 0) return parts.map((part) => part.trim()).filter(Boolean);
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return [];
}

function conventionOf(name: string, { convention }: Signature, code: string): Convention {
  const isGlm = name.includes('glm');
  const isLeft =
    /LH|_lh/.test(name) || (isGlm && !name.includes('RH') && code.includes('GLM_FORCE_LEFT_HANDED'));
  const isHalf = /(NO|_gl)$/.test(name)
    ? false
    : name.endsWith('ZO') ||
      lowestDepth(CONVENTIONS[convention]) === 0 ||
      (isGlm && code.includes('GLM_FORCE_DEPTH_ZERO_TO_ONE'));
  return CONVENTIONS[isHalf ? (isLeft ? 'direct3d' : 'webgpu') : isLeft ? 'opengl-lh' : 'opengl'];
}

function bound(
  { parameters, defaults = {}, dividesIntegers, builds }: Signature,
  sources: string[],
  code: string,
): Arguments | null {
  // GLU gives its three points as nine numbers.
  const given =
    builds === 'view' && sources.length === 9
      ? [0, 3, 6].map((i) => `[${sources.slice(i, i + 3).join()}]`)
      : sources;
  if (given.length > parameters.length) return null;
  const found: Arguments = {};
  for (const [i, parameter] of parameters.entries()) {
    const usual = defaults[parameter];
    const value =
      i >= given.length
        ? usual !== undefined && { value: usual, exact: usual, isInteger: false, isRadians: false }
        : literalOf(given[i] === 'null' ? 'Infinity' : given[i], code, dividesIntegers);
    if (
      parameter === 'out'
        ? value && 'value' in value
        : !value && (parameter !== 'aspect' || i >= given.length)
    )
      return null;
    if (value && parameter !== 'out' && 'value' in value === (builds === 'view')) return null;
    if (value) found[parameter] = value;
  }
  return found;
}

function viewOf(given: Arguments, { forwardZ }: Convention): Mat4 {
  const { eye, target, direction, up } = given as Record<'eye' | 'up' | 'direction', Vec3> & {
    target?: Vec3;
  };
  const view = eyeFromWorld({ eye, target: target ?? add(eye, direction), up }, forwardZ);
  if (view.slice(0, 3).some((row) => !(Math.hypot(row[0], row[1], row[2]) > 0.5)))
    throw new InputError(
      tr`this call gives NaN, since its eye is at its target, or its up is along the view; move one of them`,
    );
  return view;
}

function projectionOf(
  name: string,
  { builds }: Signature,
  given: Arguments,
  convention: Convention,
  aspect: number,
): { matrix: Mat4; meant: Meant } {
  const all = given as Partial<Record<Parameter, Literal>>;
  const of = (parameter: Parameter, otherwise = NaN): number => all[parameter]?.value ?? otherwise;
  const [near, far, perspective] = [of('near'), of('far'), builds === 'perspective'];
  const angle = all.radians ?? all.degrees;
  const shape = of('aspect', all.width ? of('width') / of('height') : aspect);
  const half = angle ? Math.tan((all.radians ? angle.value : radians(angle.value)) / 2) : of('height') / 2;
  const box = {
    left: of('left', -half * shape),
    right: of('right', half * shape),
    bottom: of('bottom', -half),
    top: of('top', half),
  };
  const edges = perspective && !angle ? scaleEdges(box, 1 / near) : box;
  const matrix = clipFromEye(
    { ...edges, perspective, near, far, reversedZ: name.includes('reverse') },
    convention,
  );
  if (!matrix.every(isFiniteVector) || matrix.flat().some((entry) => Math.abs(entry) > 1e12))
    throw new InputError(
      tr`this call divides by zero: ${
        near === far
          ? tr`its near and far are the same`
          : shape === 0 && all.aspect?.exact
            ? tr`its aspect is a division of integers, which gives 0; write one of them as a float`
            : tr`its picture has no width or no height`
      }`,
    );
  // No lens has an angle of over π radians, and one that was worked out from π is not in degrees.
  const fovY =
    angle &&
    ((all.radians ? angle.exact < Math.PI : angle.isRadians && angle.exact < Math.PI)
      ? degrees(angle.exact)
      : angle.exact);
  // So narrow an angle is not taken at its word, since it may be in radians.
  const meant =
    angle && fovY && fovY > Math.PI && fovY < 180
      ? { fovY, aspect: all.aspect ? all.aspect.exact : shape }
      : {};
  return { matrix, meant };
}

function callAt(name: string, code: string, start: number, aspect: number): FoundMatrix | undefined {
  for (const signature of SIGNATURES.filter((one) => one.name.test(name))) {
    const given = bound(signature, argumentsAt(code, start), code);
    if (!given) continue;
    const convention = conventionOf(name, signature, code);
    const { matrix, meant } =
      signature.builds === 'view'
        ? { matrix: viewOf(given, convention), meant: {} }
        : projectionOf(name, signature, given, convention, aspect);
    const isGuessed = signature.parameters.includes('aspect') && !given.aspect;
    return {
      numbers: matrix.flat().map((entry) => entry + 0),
      slack: matrix.flat().map(() => 0),
      label: name,
      call: {
        convention,
        meant,
        role: signature.builds === 'view' ? 'view' : 'projection',
        notes: isGuessed
          ? [tr`Its aspect is not a number here, and is taken to be ${Number(aspect.toPrecision(4))}.`]
          : [],
      },
    };
  }
  return undefined;
}

const withoutComments = (text: string): string => text.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, ' ');

/** The calls to functions that we know, each with the place of its opening bracket. */
const knownCalls = (code: string): { name: string; start: number }[] =>
  [...code.matchAll(/(?<![\w.:])([\w.:]{1,80})\s*(?:<\w+>\s*)?\(|(?<=\))(\.\w{1,40})\(/g)]
    .map(({ 0: whole, 1: name, 2: method, index }) => ({
      name: name ?? method,
      start: index + whole.length - 1,
    }))
    .filter(({ name }) => SIGNATURES.some((one) => one.name.test(name)))
    .slice(0, MOST_CALLS);

/** `aspect` stands in for one that the program works out as it runs. */
export function findCalls(text: string, aspect = USUAL_ASPECT): FoundMatrix[] {
  const code = withoutComments(text);
  return knownCalls(code).flatMap(({ name, start }) => callAt(name, code, start, aspect) ?? []);
}

/** Why a call that we know gave no matrix. */
export function unreadCall(text: string): InputError | undefined {
  const code = withoutComments(text);
  const [call] = knownCalls(code);
  const unknown = call
    ? argumentsAt(code, call.start).filter((source) => !literalOf(source, code, false))
    : [];
  return unknown.length > 0
    ? new InputError(
        tr`in this source code, ${verbatim(call.name)} is given ${unknown
          .slice(0, 3)
          .map((source) => quoted(source))
          .join(
            ' and ',
          )}, whose value is not here; put numbers in the call, or print the matrix while it runs`,
      )
    : undefined;
}
