import type { VNode } from 'preact';
import { withCamera } from '../../shared/document/editing/camera';
import { tr } from '../../shared/language/phrases';
import { range } from '../../shared/maths/scalar';
import type { Rig } from '../../shared/pipeline/cameras/camera';
import { ChoiceRow, NumberRow, VectorRow } from '../controls/fields';
import { Section } from '../controls/row';
import { content, edit } from '../state/document';

const RIGS: Record<string, Rig | undefined> = {
  none: undefined,
  stereo: { type: 'stereo', separation: 1.2, active: 0 },
  wall: { type: 'wall', columns: 2, rows: 2, active: 0 },
};

const setRig = (rig: Rig | undefined, gesture?: unknown): void =>
  edit((scene) => withCamera(scene, { rig }), gesture);
function RigFields({ rig }: { rig: Rig }): VNode {
  const names =
    rig.type === 'stereo'
      ? [tr`left eye`, tr`right eye`]
      : range(rig.columns * rig.rows).map((i) => tr`tile ${i + 1}`);
  return (
    <>
      {rig.type === 'stereo' ? (
        <NumberRow
          label={tr`separation`}
          value={rig.separation}
          onChange={(separation, gesture) => setRig({ ...rig, separation }, gesture)}
        />
      ) : (
        <VectorRow
          label={tr`tiles`}
          parts={['across', 'down']}
          step={1}
          value={[rig.columns, rig.rows]}
          onChange={([columns, rows], gesture) => setRig({ ...rig, columns, rows, active: 0 }, gesture)}
        />
      )}
      <ChoiceRow
        label={tr`follow`}
        value={String(rig.active)}
        options={Object.fromEntries(names.entries())}
        onChange={(active) => setRig({ ...rig, active: Number(active) })}
      />
    </>
  );
}

export function RigSection(): VNode {
  const { camera } = content.value;
  return (
    <Section title={tr`Stereo and tiles`} isOpen={false}>
      <ChoiceRow
        label={tr`cameras`}
        value={camera.rig?.type ?? 'none'}
        options={{ none: tr`One`, stereo: tr`Stereo pair`, wall: tr`Tiled wall` }}
        onChange={(type) => setRig(RIGS[type])}
      />
      {camera.rig && <RigFields rig={camera.rig} />}
    </Section>
  );
}
