import type { VNode } from 'preact';
import { convertProjection, withCamera, withProjection } from '../../shared/editing/camera';
import type { Projection } from '../../shared/scene/schema';
import { content, edit } from '../state/document';
import { ChoiceRow, ColorField, NumberRow, VectorRow } from './fields';
import { Row, Section } from './row';

const KINDS: Record<Projection['type'], string> = {
  perspective: 'Field of view',
  frustum: 'Frustum (l, r, b, t)',
  orthographic: 'Orthographic',
};

const change = (fields: object, gesture?: unknown): void =>
  edit((scene) => withProjection(scene, { ...scene.camera.projection, ...fields }), gesture);

function LensFields({ projection }: { projection: Projection }): VNode {
  if (projection.type === 'perspective') {
    return (
      <NumberRow
        label="fov y (°)"
        value={projection.fovY}
        step={0.2}
        onChange={(fovY, gesture) => change({ fovY }, gesture)}
      />
    );
  }
  const pair = (low: 'left' | 'bottom', high: 'right' | 'top'): VNode => (
    <VectorRow
      label={`${low}, ${high}`}
      parts={[low, high]}
      value={[projection[low], projection[high]]}
      onChange={([a, b], gesture) => change({ [low]: a, [high]: b }, gesture)}
    />
  );
  return (
    <>
      {pair('left', 'right')}
      {pair('bottom', 'top')}
    </>
  );
}

export function CameraSection(): VNode {
  const { camera } = content.value;
  const { projection } = camera;
  return (
    <Section title="Camera">
      <ChoiceRow
        label="kind"
        value={projection.type}
        options={KINDS}
        onChange={(type) => edit((scene) => withProjection(scene, convertProjection(scene, type)))}
      />
      <LensFields projection={projection} />
      <NumberRow
        label="near"
        color="near"
        value={projection.near}
        onChange={(near, gesture) => change({ near }, gesture)}
      />
      <NumberRow
        label="far"
        color="far"
        value={projection.far === 'infinity' ? Infinity : projection.far}
        step={0.02}
        onChange={(far, gesture) => change({ far: far === Infinity ? 'infinity' : far }, gesture)}
      />
      {(['eye', 'target', 'up'] as const).map((field) => (
        <VectorRow
          key={field}
          label={field}
          value={camera[field]}
          onChange={(value, gesture) => edit((scene) => withCamera(scene, { [field]: value }), gesture)}
        />
      ))}
    </Section>
  );
}

export function ImageSection(): VNode {
  const { width, height, background } = content.value.image;
  const changeImage = (fields: object, gesture?: unknown): void =>
    edit((scene) => ({ ...scene, image: { ...scene.image, ...fields } }), gesture);
  return (
    <Section title="Image" isOpen={false}>
      <VectorRow
        label="size"
        parts={['width', 'height']}
        value={[width, height]}
        step={1}
        onChange={([w, h], gesture) => changeImage({ width: w, height: h }, gesture)}
      />
      <Row name="background">
        <ColorField
          label="background"
          value={background}
          onChange={(color, gesture) => changeImage({ background: color }, gesture)}
        />
      </Row>
    </Section>
  );
}
