import * as z from 'zod';
import { blendData } from '../../document/blend-camera';
import { lightsOf } from '../../document/cameras';
import { addCamera, changeCamera } from '../../document/editing/cameras';
import { fraction, name, number } from '../../document/fields';
import { defineSwitches } from '../../document/switches';
import { msg, tr } from '../../language/phrases';
import { IDENTITY, mapMatrix, multiply, transform, translation, type Mat4 } from '../../maths/matrix';
import { asPoint, distance, dot, type Vec4 } from '../../maths/vector';
import type { Material } from '../../models/mesh/material';
import { boxCorners } from '../../models/mesh/mesh';
import type { Control } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import type { Block } from '../../stage/equations/block';
import { EquationParts } from '../../stage/equations/equation-parts';
import { entriesOf } from '../../stage/expressions/camera-values';
import { positionOfLight } from '../../stage/setup/lighting';
import type { Placed } from '../../stage/setup/placed';
import type { Context } from '../../stage/sketching/context';
const switches = defineSwitches({
  /** A light's shadows on the plane y = `height`, made by drawing the objects again through a matrix of rank 3. */
  planarShadow: z
    .strictObject({
      light: name,
      height: number.default(0),
      /** How far the copies have slid along the light's rays. */
      amount: fraction.default(1),
    })
    .optional(),
});

const planeAt = (height: number): Vec4 => [0, 1, 0, 0 - height];

/** (N·L)·I − L·Nᵀ, or with less of its second term. */
const flattening = (light: Vec4, plane: Vec4, amount = 1): Mat4 =>
  mapMatrix(IDENTITY, (entry, i, j) => entry * dot(plane, light) - amount * light[i] * plane[j] + 0);

const SHADOW: Material = { color: [0.36, 0.39, 0.43], texture: 'none', lit: false };

/** As a share of the light's distance from its target, so that a shadow does not fight with the floor. */
const LIFT = 6e-4;

const matrixBlock = ({ scene, setup }: Context): Block | null => {
  const own = switches.of(scene).planarShadow;
  const light = setup.other(own?.light);
  if (!own || !light) return null;
  const [position, plane] = [positionOfLight(light.setup), planeAt(own.height)];
  return {
    title: tr`A planar shadow`,
    caption: tr`The matrix $(N \\cdot L)\\,I - L\\,N^{\\mathsf{T}}$ projects from the light onto the plane. It sends $L$ to zero, so its rank is 3.`,
    share: 0.55,
    equation(sized) {
      const parts = new EquationParts(sized);
      const matrix = flattening(position, plane, own.amount);
      const name = own.amount === 1 ? tr`the shadow matrix` : tr`on its way`;
      const [input, result] = [position, transform(matrix, position)].map((values) =>
        values.map((value) => parts.number(value)),
      );
      return {
        box: parts.application(
          parts.named(parts.matrix(matrix, matrix, matrix), name),
          { entries: input, name: '$L$' },
          { entries: result, name: '' },
        ),
      };
    },
  };
};

export const planarShadow: Topic = {
  order: 72,
  switches,
  isForEveryCamera: true,
  references(scene) {
    const id = switches.of(scene).planarShadow?.light;
    return id === undefined ? [] : [{ field: 'show.planarShadow.light', id, role: 'light' }];
  },
  cameraRenamed(scene, id, next) {
    const own = switches.of(scene).planarShadow;
    return own?.light === id
      ? switches.set(scene, { planarShadow: next === undefined ? undefined : { ...own, light: next } })
      : scene;
  },
  extras(scene, { placed }, other) {
    const own = switches.of(scene).planarShadow;
    const light = other(own?.light);
    // Over its own object, a copy would only fight with it.
    if (!own || !light || own.amount < 0.02) return [];
    const lift = LIFT * distance(light.camera.eye, light.camera.target);
    const matrix = multiply(
      translation([0, lift, 0]),
      flattening(positionOfLight(light.setup), planeAt(own.height), own.amount),
    );
    const isAbove = ({ mesh, worldFromObject }: Placed): boolean =>
      boxCorners(mesh.bounds).some(
        (corner) => transform(worldFromObject, asPoint(corner))[1] > own.height + lift,
      );
    return placed
      .filter((one) => one.mesh.triangles.length > 0 && isAbove(one))
      .map((one) => ({ ...one, material: SHADOW, worldFromObject: multiply(matrix, one.worldFromObject) }));
  },
  blend(a, b, t) {
    const [from, to] = [a, b].map((scene) => switches.of(scene).planarShadow);
    return { planarShadow: to && blendData(from ?? { ...to, amount: 0 }, to, t) };
  },
  blocks: { 'planar-shadow': matrixBlock },
  laterValues: {
    planar(scene, setup) {
      const own = switches.of(scene).planarShadow;
      const light = setup.other(own?.light);
      return own && light && entriesOf(flattening(positionOfLight(light.setup), planeAt(own.height)));
    },
  },
  commands: [
    {
      id: 'show.planarShadow',
      label: msg`Planar shadows, by a matrix`,
      place: ['Show', 6],
      isOn: (scene) => !!switches.of(scene).planarShadow,
      run(scene) {
        const own = switches.of(scene).planarShadow;
        if (own)
          return changeCamera(switches.set(scene, { planarShadow: undefined }), own.light, { shadows: 1 });
        const ready = lightsOf(scene).length > 0 ? scene : addCamera(scene, 'spot');
        const [{ id }] = lightsOf(ready);
        return changeCamera(switches.set(ready, { planarShadow: { light: id, height: 0, amount: 1 } }), id, {
          shadows: 0,
        });
      },
    },
  ],
  sections(scene) {
    const own = switches.of(scene).planarShadow;
    if (!own) return [];
    const field = (
      key: 'height' | 'amount',
      label: string,
    ): Omit<Extract<Control, { kind: 'number' }>, 'kind'> => ({
      label,
      value: own[key],
      set: (edited, value) => switches.set(edited, { planarShadow: { ...own, [key]: value } }),
    });
    return [
      {
        title: tr`Planar shadow`,
        isLive: true,
        controls: [
          { kind: 'number', ...field('height', tr`plane’s y`) },
          { kind: 'slider', ...field('amount', tr`flattened`) },
        ],
      },
    ];
  },
};
