import { ArrowDown, ArrowUp, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { movedWithin } from '../../shared/document/editing/figure';
import { withParent } from '../../shared/document/editing/hierarchy';
import { replaceObject } from '../../shared/document/editing/objects';
import type { SceneObject } from '../../shared/document/schema';
import { msg, tr } from '../../shared/language/phrases';
import { IDENTITY, withRow } from '../../shared/maths/matrix';
import type { Vec3 } from '../../shared/maths/vector';
import { lineageOf, type Transform } from '../../shared/pipeline/01-model';
import { ChoiceRow, NumberRow, Toggle, VectorRow } from '../controls/fields';
import { IconButton } from '../controls/icon-button';
import { MenuButton } from '../controls/menu-button';
import { reorderable } from '../controls/reordering';
import { Row } from '../controls/row';
import { content, edit } from '../state/document';

const NEW_TRANSFORMS = {
  translate: { translate: [1, 0, 0] },
  rotate: { rotate: 45, axis: [0, 1, 0] },
  scale: { scale: [2, 1, 1] },
  shear: { shear: 0.5, axes: 'xy' },
  mirror: { mirror: [1, 0, 0] },
  matrix: { matrix: IDENTITY },
} as const satisfies Record<string, Transform>;
type Kind = keyof typeof NEW_TRANSFORMS;

const KINDS = Object.keys(NEW_TRANSFORMS) as Kind[];
const SHEARS = {
  xy: msg`x by y`,
  xz: msg`x by z`,
  yx: msg`y by x`,
  yz: msg`y by z`,
  zx: msg`z by x`,
  zy: msg`z by y`,
};

function TransformFields({
  step,
  set,
}: {
  step: Transform;
  set(step: Transform, gesture?: unknown): void;
}): VNode {
  const vector = (label: string, field: string, value: Vec3): VNode => (
    <VectorRow
      label={label}
      value={value}
      onChange={(changed, gesture) => set({ ...step, [field]: changed }, gesture)}
    />
  );
  if ('translate' in step) return vector(tr`move by`, 'translate', step.translate);
  if ('scale' in step) return vector(tr`scale by`, 'scale', step.scale);
  if ('mirror' in step) return vector('normal', 'mirror', step.mirror);
  if ('matrix' in step)
    return (
      <>
        {[0, 1, 2].map((i) => (
          <VectorRow
            key={i}
            label={tr`row ${i + 1}`}
            value={step.matrix[i]}
            onChange={(changed, gesture) =>
              set({ ...step, matrix: withRow(step.matrix, i, changed) }, gesture)
            }
          />
        ))}
      </>
    );
  return 'axis' in step ? (
    <>
      <NumberRow
        label={tr`degrees`}
        step={0.5}
        value={step.rotate}
        onChange={(rotate, gesture) => set({ ...step, rotate }, gesture)}
      />
      {vector('about', 'axis', step.axis)}
    </>
  ) : (
    <>
      <NumberRow
        label={tr`amount`}
        value={step.shear}
        onChange={(shear, gesture) => set({ ...step, shear }, gesture)}
      />
      <ChoiceRow
        label={tr`of`}
        value={step.axes}
        options={SHEARS}
        onChange={(axes) => set({ ...step, axes })}
      />
    </>
  );
}

/** Ids cannot be empty, so that stands for no parent. `child` and all that hangs on it are left out. */
export function ParentRow({
  label,
  parent,
  child,
  onChange,
}: {
  label: string;
  parent?: string;
  child?: string;
  onChange(parent: string | undefined): void;
}): VNode {
  const { objects } = content.value;
  const possible = objects.filter((object) => !lineageOf(objects, object).some(({ id }) => id === child));
  return (
    <ChoiceRow
      label={label}
      value={parent ?? ''}
      options={{ '': tr`The world`, ...Object.fromEntries(possible.map(({ id }) => [id, id])) }}
      onChange={(id) => onChange(id || undefined)}
    />
  );
}

export function ChainFields({ object }: { object: SceneObject }): VNode {
  const { id, transforms = [] } = object;
  const change = (all: readonly Transform[], gesture?: unknown): void =>
    edit(
      (scene) => replaceObject(scene, { ...object, transforms: all.length > 0 ? all : undefined }),
      gesture,
    );
  const move = (from: number, to: number): void => change(movedWithin(transforms, from, to));
  return (
    <>
      <ol class="entries">
        {transforms.map((step, index) => {
          const set = (changed: Transform, gesture?: unknown): void =>
            change(
              transforms.map((old, i) => (i === index ? changed : old)),
              gesture,
            );
          return (
            <li key={index}>
              <div class="entry" {...reorderable('transform', index, move)}>
                <Toggle
                  label={tr`then ${KINDS.find((kind) => kind in step)}`}
                  value={!step.off}
                  onChange={(isOn) => set({ ...step, off: !isOn || undefined })}
                />
                <IconButton
                  label={tr`Move transform ${index + 1} up`}
                  icon={ArrowUp}
                  disabled={index === 0}
                  onClick={() => move(index, index - 1)}
                />
                <IconButton
                  label={tr`Move transform ${index + 1} down`}
                  icon={ArrowDown}
                  disabled={index === transforms.length - 1}
                  onClick={() => move(index, index + 1)}
                />
                <IconButton
                  label={tr`Delete transform ${index + 1}`}
                  icon={Trash2}
                  onClick={() => change(transforms.filter((_, i) => i !== index))}
                />
              </div>
              <TransformFields step={step} set={set} />
            </li>
          );
        })}
      </ol>
      <Row name={tr`and then`}>
        <MenuButton
          text={tr`Add a transform`}
          groups={[
            KINDS.map((kind) => ({
              id: kind,
              label: kind,
              run: () => change([...transforms, NEW_TRANSFORMS[kind]]),
            })),
          ]}
        />
      </Row>
      <ParentRow
        label={tr`parent`}
        parent={object.parent}
        child={id}
        onChange={(parent) => edit((scene) => withParent(scene, id, parent))}
      />
    </>
  );
}
