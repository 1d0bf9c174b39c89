import jsep from 'jsep';
import type { OtherCamera } from '../../document/camera-schema';
import { cameraNamed, seenBy } from '../../document/cameras';
import type { Assets } from '../../document/object-mesh';
import type { Scene } from '../../document/schema';
import type { Attempt, Shown } from '../../document/shown';
import type { ViewId } from '../../document/view-ids';
import { cameraOfView, inView } from '../../document/views';
import { cached } from '../../drawing/type/fonts';
import { InputError, messageOf, quoted } from '../../input/input-error';
import { withPlainMinus } from '../../input/numbers';
import { didYouMean } from '../../input/suggestion';
import { tr } from '../../language/phrases';
import { isFiniteVector, mapVector, type Vec4, type Vector } from '../../maths/vector';
import { findPlaced, positionOf } from '../setup/placed';
import type { Setup, SetupHooks } from '../setup/setup';
import { Setups } from '../setup/setups';
import { callOn } from './camera-values';
import { namesIn, vertexValue, type Placing } from './names';
import { NUMBER_FUNCTIONS, PLACE_FUNCTIONS } from './places';
import { asNumber, asPlace, placeValue, type Value, type ValueHooks } from './value';
import { inOwnTerms } from './variants';

const OPERATIONS: Record<string, ((a: number, b: number) => number) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const FUNCTION_NAMES = ['vertex', ...Object.keys(PLACE_FUNCTIONS), ...Object.keys(NUMBER_FUNCTIONS)];

const parsed = cached((source) => jsep(withPlainMinus(source)));

function member(owner: Value, name: string): Value {
  const parts = Array.isArray(owner)
    ? Object.fromEntries((owner as Vector).map((value, i) => ['xyzw'[i], value]))
    : owner;
  const known = typeof parts === 'object' ? (parts as Record<string, Value | null>) : {};
  const value = Object.hasOwn(known, name) ? known[name] : undefined;
  if (value !== undefined && value !== null) return value;
  throw new InputError(tr`there is no ${quoted(name)} here${didYouMean(name, Object.keys(known))}`);
}

/** Works out expressions on a scene. They hold names, dots, arithmetic and our own functions: none is ever run as code. */
export class Scope {
  private known?: ReturnType<typeof namesIn>;
  private readonly found = new Map<string, Value | null | undefined>();
  private readonly worked = new Map<string, Value>();

  readonly scene: Scene;
  readonly attempt?: Attempt;
  readonly setup: Setup;
  /** The scene through its own camera. Every name is looked up there, whichever camera a view has. */
  readonly main: Scope;
  /** The camera that stands in the place of the scene's own, if one does. */
  readonly viewer?: OtherCamera;

  constructor(
    { scene, attempt }: Shown,
    assets: Assets,
    private readonly setups: Setups<SetupHooks & ValueHooks>,
    private readonly placing: Placing = (placed) => placed.worldFromObject,
    source?: { main: Scope; viewer?: OtherCamera },
  ) {
    [this.main, this.viewer] = [source?.main ?? this, source?.viewer];
    [this.scene, this.attempt, this.setup] = [scene, attempt, setups.of(scene, assets)];
  }

  /** The names of another scene, in the same attempt. */
  of(scene: Scene): Scope {
    return this.showing({ scene, attempt: this.attempt });
  }

  showing(shown: Shown): Scope {
    return shown.scene === this.scene && shown.attempt === this.attempt
      ? this
      : new Scope(shown, this.setup.assets, this.setups);
  }

  /** The scene as a view draws it. */
  in(view: ViewId): Scope {
    const { scene } = this.main;
    const own = inView(scene, view);
    return own === scene ? this.main : this.derived(own, cameraOfView(scene, view));
  }

  /** The scene through one of its other cameras. */
  through(id: string | undefined): Scope {
    const { scene } = this.main;
    return cameraNamed(scene, id) ? this.derived(seenBy(scene, id), id) : this.main;
  }

  private derived(scene: Scene, id: string | undefined): Scope {
    const viewer = cameraNamed(this.main.scene, id);
    const own = viewer ? { ...scene, show: this.setups.forOtherCamera(scene.show) } : scene;
    return new Scope({ scene: own, attempt: this.attempt }, this.setup.assets, this.setups, undefined, {
      main: this.main,
      viewer,
    });
  }

  /** The same names, with the objects somewhere else. */
  placedBy(placing: Placing): Scope {
    return new Scope(this.main, this.setup.assets, this.setups, placing);
  }

  /** Throws an InputError that says what is wrong. */
  value(source: string, variables?: ReadonlyMap<string, number>): Value {
    if (this.main !== this) return this.main.value(source, variables);
    const known = !variables && this.worked.get(source);
    if (known) return known;
    if (source.trim() === '') throw new InputError(tr`nothing is named here`);
    try {
      const value = this.evaluate(parsed(inOwnTerms(source, this.scene)), variables ?? new Map());
      if (!variables) this.worked.set(source, value);
      return value;
    } catch (error) {
      throw error instanceof InputError
        ? error
        : new InputError(tr`${quoted(source)} cannot be read: ${messageOf(error)}`);
    }
  }

  number(source: string | number, variables?: ReadonlyMap<string, number>): number {
    return typeof source === 'number' ? source : asNumber(this.value(source, variables));
  }

  place(source: string): Vec4 {
    const place = asPlace(this.value(source));
    if (!isFiniteVector(place)) throw new InputError(tr`${quoted(source)} is nowhere in this scene`);
    return place;
  }

  private named(name: string): Value {
    this.known ??= namesIn(this, this.setup, this.setups.topics, this.placing);
    if (!this.found.has(name)) this.found.set(name, this.known.get(name)?.());
    const value = this.found.get(name);
    if (value !== undefined && value !== null) return value;
    const hint = this.known.has(name) ? '' : didYouMean(name, [...this.known.keys()]);
    throw new InputError(tr`there is no ${quoted(name)} here${hint}`);
  }

  private vertex(id: Value, index: Value): Value {
    const placed = findPlaced(this.setup, { object: String(id) });
    if (!placed)
      throw new InputError(
        tr`there is no object ${quoted(String(id))} here${didYouMean(
          String(id),
          this.scene.objects.map((object) => object.id),
        )}`,
      );
    if (placed.mesh.isMissing) throw new InputError(tr`the file of ${quoted(String(id))} is missing`);
    const count = placed.mesh.vertexCount;
    if (typeof index !== 'number' || !Number.isInteger(index) || index < 0 || index >= count)
      throw new InputError(tr`${quoted(String(id))} has vertices 0 to ${count - 1}`);
    return vertexValue(this.setup, this.placing(placed), positionOf(placed, index));
  }

  private call(name: string, values: Value[]): Value {
    if (name === 'vertex') return this.vertex(values[0], values[1]);
    if (Object.hasOwn(NUMBER_FUNCTIONS, name)) return NUMBER_FUNCTIONS[name](this.setup, ...values);
    const own = this.setups.topics
      .map(
        ({ places = {} }) => Object.hasOwn(places, name) && places[name](this.scene, this.setup, ...values),
      )
      .find(Boolean);
    if (own) return placeValue(this.setup, own);
    if (Object.hasOwn(PLACE_FUNCTIONS, name))
      return placeValue(this.setup, PLACE_FUNCTIONS[name](this.setup, ...values));
    throw new InputError(tr`there is no function ${quoted(name)}${didYouMean(name, FUNCTION_NAMES)}`);
  }

  /** Points and directions add as homogeneous points do, and a direction can be scaled. */
  private combine(sign: string, operation: (a: number, b: number) => number, a: Value, b: Value): Value {
    if (typeof a === 'number' && typeof b === 'number') return operation(a, b);
    if (typeof a === 'number' && sign === '*') return this.combine(sign, operation, b, a);
    const isScaling = sign === '*' || sign === '/';
    if (typeof a === 'number' || isScaling !== (typeof b === 'number') || (isScaling && asPlace(a)[3] !== 0))
      throw new InputError(
        tr`only single numbers can be added or multiplied, or a direction added to a point`,
      );
    return placeValue(
      this.setup,
      mapVector(asPlace(a), (value, i) => operation(value, typeof b === 'number' ? b : asPlace(b)[i])),
    );
  }

  private evaluate(node: jsep.Expression, variables: ReadonlyMap<string, number>): Value {
    const part = (inner: unknown): Value => this.evaluate(inner as jsep.Expression, variables);
    const nameOf = (inner: unknown): string => String((inner as jsep.Expression).name);
    const sign = String(node.operator);
    const operation = OPERATIONS[sign];
    if (node.type === 'Literal' && (typeof node.value === 'number' || typeof node.value === 'string'))
      return node.value;
    if (node.type === 'Identifier') return variables.get(nameOf(node)) ?? this.named(nameOf(node));
    if (node.type === 'UnaryExpression' && sign === '-')
      return this.combine('*', (a, b) => a * b, part(node.argument), -1);
    if (node.type === 'BinaryExpression' && operation)
      return this.combine(sign, operation, part(node.left), part(node.right));
    if (node.type === 'MemberExpression' && !node.computed)
      return member(part(node.object), nameOf(node.property));
    const callee = node.callee as jsep.Expression | undefined;
    const other = callee?.type === 'MemberExpression' && this.setup.other(nameOf(callee.object));
    if (other)
      return callOn(this.setup, other, nameOf(callee.property), (node.arguments as unknown[]).map(part));
    if (callee?.type === 'Identifier')
      return this.call(nameOf(callee), (node.arguments as unknown[]).map(part));
    throw new InputError(tr`only names, functions and + − * / can stand here`);
  }
}
