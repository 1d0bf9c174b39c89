// What a function is for, and what each of its parameters means, from their names.
import { ROLES, type MatrixRole, type Parameter, type Shape, type Signature } from './signature';

export const VECTORS = ['eye', 'target', 'direction', 'ahead', 'up', 'axis'] as const;
export const NUMBERS = [
  'fov',
  'fovY',
  'fovX',
  'halfFov',
  'aspect',
  'width',
  'height',
  'near',
  'far',
  'left',
  'right',
  'bottom',
  'top',
  'angle',
  'x',
  'y',
  'minDepth',
  'maxDepth',
] as const;
/** `ahead` is a target or a direction, and `fov` an angle up or across. */
export type Meaning = (typeof VECTORS)[number] | (typeof NUMBERS)[number];

/** What goes into one parameter. */
export type Slot = { meaning: Meaning; component?: number } | { constant: number } | 'out' | 'omitted';

export interface Purpose {
  role: MatrixRole;
  slots: readonly Slot[];
  /** The meanings come from the parameters' order alone, so a mismatch proves nothing. */
  isGuessed?: boolean;
}

type Names = Partial<Record<Meaning, RegExp>>;

const PLANES: Names = {
  near: /near|^z?n$|^zmin$|^minz$|^hither$|^front$/,
  far: /far|^z?f$|^zmax$|^maxz$|^yon$|^back$/,
};
const SIZE: Names = {
  width: /width|^(screen|img|image|win|view)?w$|^nx$|^(res|size)x$/,
  height: /height|^(screen|img|image|win|view)?h$|^ny$|^(res|size)y$/,
};
const EDGES: Names = {
  left: /left|^l$|^xmin$|^minx$/,
  right: /right|^r$|^xmax$|^maxx$/,
  bottom: /bot|^b$|^ymin$|^miny$/,
  top: /top|^t$|^ymax$|^maxy$/,
  ...PLANES,
  ...SIZE,
};

interface Rule {
  /** The function's name says so. */
  named: RegExp;
  names: Names;
  /** It must have all the meanings of one of these. */
  needs: Meaning[][];
  /** With these, any name will do. */
  telling?: Meaning[];
  usualOrder: Meaning[];
}

const BOX: Meaning[] = ['left', 'right', 'bottom', 'top', 'near', 'far'];
const FOV = '(fov|fieldofview|viewangle|angleofview)';

const RULES: Record<MatrixRole, Rule> = {
  perspective: {
    named: /persp|proj|frust/,
    names: {
      halfFov: new RegExp(`^half.*${FOV}`),
      fovX: new RegExp(`^(h|x|hor\\w*)${FOV}|${FOV}(x|h$|hor)`),
      fovY: new RegExp(`^(v|y|ver\\w*)${FOV}|${FOV}(y|v$|ver)|^eyefov$`),
      fov: new RegExp(`^(?!.*(tan|cot)).*${FOV}|^(angle|theta|alpha)(in)?(deg\\w*|rad\\w*)?$`),
      aspect: /^(?!inv).*(asp|ratio)|^(a|ar|r)$/,
      ...PLANES,
      ...SIZE,
    },
    needs: [['fov'], ['fovY'], ['fovX'], ['halfFov']],
    telling: ['aspect', 'near'],
    usualOrder: ['fov', 'aspect', 'near', 'far'],
  },
  orthographic: {
    named: /ortho(?!norm|gonali)|parallel/,
    names: EDGES,
    needs: [BOX.slice(0, 4), ['width', 'height']],
    usualOrder: BOX,
  },
  frustum: {
    named: /frust|persp|off.?(axis|cent)/,
    names: EDGES,
    needs: [BOX.slice(0, 5), ['width', 'height', 'near']],
    telling: BOX,
    usualOrder: BOX,
  },
  viewport: {
    named: /viewport|toscreen|screen(space)?(mat|trans)|towindow/,
    names: {
      ...SIZE,
      x: /^(x0?|left|(off|offset|origin|start)x|x(off|offset|min))$/,
      y: /^(y0?|bottom|(off|offset|origin|start)y|y(off|offset|min))$/,
      minDepth: /near|^n$|^min(depth|z)$/,
      maxDepth: /far|^f$|depth|^maxz$/,
    },
    needs: [['width', 'height']],
    usualOrder: ['x', 'y', 'width', 'height'],
  },
  view: {
    named: /view(?!port)|look|cameramat|tocamera/,
    names: {
      up: /up$|^up|^top$|^[tu]$/,
      direction: /dir|gaze|forward|front|^fwd$|^[gd]$/,
      target: /target|cent(er|re)|focus|^(at|to|c|tgt|dest|poi|ref)$|(look|at)(at)?(pos|point)/,
      eye: /eye|pos|^cam(era)?$|from$|origin|location|^[ep]$/,
      ahead: /look/,
    },
    needs: [['eye']],
    usualOrder: ['eye', 'ahead', 'up'],
  },
  rotation: {
    named: /rot|model|axisangle|angleaxis|rodrig|^r[xyz]$/,
    names: {
      angle: /angle|theta|phi|alpha|deg|rad(?!ius)|^(ang|a|t|r|rot\w*)$/,
      axis: /axis|^(v|n|u|k|dir|vec|)$/,
    },
    needs: [['angle']],
    usualOrder: ['angle'],
  },
};

const folded = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');
const OUT = /^(out\w*|de?st|res(ult)?|ret|m|mat(rix)?4?|dest\w*|\w*matrix)$/;

export const isVector = (meaning: Meaning): boolean => (VECTORS as readonly string[]).includes(meaning);

export const mayBeOut = ({ name, kind }: Parameter): boolean =>
  kind === 'compound' || (kind === 'any' && OUT.test(folded(name)));

function slotOf(parameter: Parameter, { names }: Rule, spellsOut: boolean): Slot | undefined {
  const { kind } = parameter;
  const word = folded(parameter.name);
  const find = (own: string, wantsVector?: boolean): Meaning | undefined =>
    (Object.keys(names) as Meaning[]).find(
      (meaning) => names[meaning]?.test(own) && isVector(meaning) === (wantsVector ?? isVector(meaning)),
    );
  // gluLookAt and glRotate take a vector as three numbers.
  const whole =
    spellsOut &&
    kind !== 'compound' &&
    /[xyz]$/.test(word) &&
    find(word.slice(0, -1).replace(/^[ar]$/, ''), true);
  if (whole) return { meaning: whole, component: 'xyz'.indexOf(word.at(-1) ?? '') };
  const meaning = find(word, kind === 'any' ? undefined : kind === 'compound');
  return meaning ? { meaning } : mayBeOut(parameter) ? 'out' : parameter.isOptional ? 'omitted' : undefined;
}

export const meaningOf = (slot: Slot): Meaning | undefined =>
  typeof slot === 'object' && 'meaning' in slot ? slot.meaning : undefined;

function suits({ needs }: Rule, slots: readonly Slot[]): boolean {
  const keys = slots.flatMap((slot) => (meaningOf(slot) ? JSON.stringify(slot) : []));
  return (
    new Set(keys).size === keys.length &&
    needs.some((all) => all.every((meaning) => slots.map(meaningOf).includes(meaning)))
  );
}

/** Null if it builds none of these matrices. If only its name says that it does, it has no slots. */
export function purposeOf({
  name,
  parameters,
}: Signature): Purpose | { role: MatrixRole; slots?: undefined } | null {
  const own = folded(name);
  if (
    /inv(?!iew)|unproj|^(test|print|draw|show|check|on|is|handle)|quat|(vec|vector|point)\d?$|^(vec|vector)\d/.test(
      own,
    )
  )
    return null;
  const spellsOut = ['x', 'y', 'z'].every((axis) =>
    parameters.some((one) => folded(one.name).endsWith(axis)),
  );
  for (const role of ['perspective', 'orthographic', 'frustum', 'viewport', 'view', 'rotation'] as const) {
    const rule = RULES[role];
    const slots = parameters.map((parameter) => slotOf(parameter, rule, spellsOut));
    if (!slots.every((slot) => slot !== undefined) || !suits(rule, slots)) continue;
    if (rule.named.test(own) || rule.telling?.every((meaning) => slots.map(meaningOf).includes(meaning)))
      return { role, slots };
  }
  const role = ROLES.find((one) =>
    ({
      perspective: /perspective|projectionmat/,
      frustum: /frustum(mat|$)/,
      orthographic: /ortho(graphic|$)/,
      view: /lookat|viewmat/,
      rotation: /^$/,
      viewport: /viewportmat/,
    })[one].test(own),
  );
  const given = parameters.filter(({ name: word }) => !OUT.test(folded(word)));
  if (!role || given.length === 0) return null;
  const { usualOrder } = RULES[role];
  return given.length === usualOrder.length
    ? {
        role,
        isGuessed: true,
        slots: parameters.map((one) =>
          given.includes(one) ? { meaning: usualOrder[given.indexOf(one)] } : 'out',
        ),
      }
    : { role };
}

/** The role that these meanings make up, as when the user has given them. */
export function roleOf(name: string, slots: readonly Slot[]): MatrixRole | undefined {
  const able = ROLES.filter((role) => suits(RULES[role], slots));
  return (
    able.find((role) => RULES[role].named.test(folded(name))) ??
    able.at(able.includes('viewport') && !slots.map(meaningOf).includes('near') ? -1 : 0)
  );
}

export function shapeOf(slot: Slot): Shape {
  if (typeof slot === 'string') return slot;
  return 'meaning' in slot && isVector(slot.meaning) && slot.component === undefined ? 'vector' : 'number';
}
