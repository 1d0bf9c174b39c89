import type { VNode } from 'preact';
import { seenBy } from '../../shared/document/cameras';
import { withProjection } from '../../shared/document/editing/camera';
import type { Scene } from '../../shared/document/schema';
import { msg, tr } from '../../shared/language/phrases';
import { withRow } from '../../shared/maths/matrix';
import type { LensProjection, Projection } from '../../shared/pipeline/cameras/camera';
import { NumberRow, Toggle, VectorRow } from '../controls/fields';
import { Row } from '../controls/row';
import { edit, lastFound } from '../state/document';
import { editSmoothly } from '../state/motion';
import { inspected, onInspected, seen } from './inspected';

export const KINDS: Record<Projection['type'], string> = {
  perspective: msg`Field of view`,
  'minimum-fov': msg`Minimum field of view`,
  focal: msg`Focal length and sensor`,
  frustum: msg`Frustum (l, r, b, t)`,
  'scale-shift': msg`Scale and shift`,
  intrinsics: msg`OpenCV intrinsics`,
  orthographic: msg`Orthographic`,
  oblique: msg`Oblique`,
  matrix: msg`Matrix, entry by entry`,
};

/** A row of the inspector: its label, the fields in it, and how fast they scrub. */
type FieldRow = [label: string, fields: string[], step: number];

const EDGES: FieldRow[] = [
  [msg`left, right`, ['left', 'right'], 0.01],
  [msg`bottom, top`, ['bottom', 'top'], 0.01],
];

const ROWS: Record<LensProjection['type'], FieldRow[]> = {
  perspective: [
    [msg`fov y (°)`, ['fovY'], 0.2],
    ['aspect', ['aspect'], 0.01],
  ],
  'minimum-fov': [[msg`fov (°)`, ['fov'], 0.2]],
  focal: [
    [msg`focal (mm)`, ['focalLength'], 0.2],
    ['sensor', ['sensorWidth', 'sensorHeight'], 0.1],
  ],
  frustum: EDGES,
  'scale-shift': [
    ['scale', ['sx', 'sy'], 0.01],
    ['shift', ['cx', 'cy'], 0.01],
  ],
  intrinsics: [
    ['fx, fy', ['fx', 'fy'], 1],
    ['cx, cy', ['cx', 'cy'], 1],
  ],
  orthographic: EDGES,
  oblique: [...EDGES, ['angle (°)', ['angle'], 0.5], ['recede', ['recede'], 0.01]],
};

const changing = (fields: object): ((scene: Scene) => Scene) =>
  onInspected((scene) => withProjection(scene, { ...scene.camera.projection, ...fields }));

/** A field that is left out follows the image's shape; this is the value that it has then. */
function valueOf(projection: LensProjection, field: string): number {
  const { width, height } = seen.value.image;
  const sensorHeight = projection.type === 'focal' ? projection.sensorHeight : 0;
  const implied: Record<string, number> = {
    aspect: width / height,
    sensorWidth: (sensorHeight * width) / height,
    cx: (width - 1) / 2,
    cy: (height - 1) / 2,
  };
  return ((projection as Record<string, unknown>)[field] as number | undefined) ?? implied[field];
}

/** Where far last was, if that is still beyond near. */
const finiteFar = (near: number): number =>
  lastFound((scene) => {
    const { projection } = seenBy(scene, inspected.value?.id).camera;
    return 'far' in projection && projection.far !== 'infinity' && projection.far > near
      ? projection.far
      : undefined;
  }) ?? Math.max(8, 4 * near);

function DepthFields({ projection }: { projection: LensProjection }): VNode {
  const { near, far } = projection;
  return (
    <>
      <NumberRow
        label={tr`near`}
        color="near"
        value={near}
        onChange={(value, gesture) => edit(changing({ near: value }), gesture)}
      />
      <NumberRow
        label={tr`far`}
        color="far"
        value={far === 'infinity' ? Infinity : far}
        step={0.02}
        onChange={(value, gesture) =>
          edit(changing({ far: value === Infinity ? 'infinity' : value }), gesture)
        }
      />
    </>
  );
}

export function LensFields({ projection }: { projection: Projection }): VNode {
  const canBeEndless = !['matrix', 'orthographic', 'oblique'].includes(projection.type);
  return (
    <>
      {projection.type === 'matrix'
        ? projection.rows.map((row, index) => (
            <VectorRow
              key={index}
              label={tr`${'xyzw'[index]} row`}
              value={row}
              onChange={(changed, gesture) =>
                edit(changing({ rows: withRow(projection.rows, index, changed) }), gesture)
              }
            />
          ))
        : ROWS[projection.type].map(([label, fields, step]) => {
            const values = fields.map((field) => valueOf(projection, field));
            const change = (changed: number[], gesture?: unknown): void =>
              edit(
                changing(
                  Object.fromEntries(
                    fields.flatMap((field, i) => (changed[i] === values[i] ? [] : [[field, changed[i]]])),
                  ),
                ),
                gesture,
              );
            return (
              <VectorRow
                key={label}
                label={label}
                parts={fields}
                value={values}
                step={step}
                onChange={change}
              />
            );
          })}
      {projection.type !== 'matrix' && <DepthFields projection={projection} />}
      <Row name={tr`depth`}>
        <Toggle
          label={tr`reversed Z`}
          value={projection.reversedZ}
          onChange={(reversedZ) => edit(changing({ reversedZ }))}
        />
        {canBeEndless && projection.type !== 'matrix' && (
          <Toggle
            label={tr`infinite far`}
            value={projection.far === 'infinity'}
            onChange={(on) => editSmoothly(changing({ far: on ? 'infinity' : finiteFar(projection.near) }))}
          />
        )}
      </Row>
    </>
  );
}
