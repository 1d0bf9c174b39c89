import type { VNode } from 'preact';
import { withShow } from '../../shared/document/editing/camera';
import { toHex } from '../../shared/drawing/color';
import { fixed, tuple } from '../../shared/input/numbers';
import { pickedPixel } from '../../shared/stage/raster/pixel';
import { CommandButton } from '../controls/command-button';
import { VectorRow } from '../controls/fields';
import { Section } from '../controls/row';
import { content, edit, setup } from '../state/document';

const LINES = {
  weights: 'weights',
  screenWeights: 'on screen',
  color: 'colour',
  affineColor: 'affine',
  uv: 'uv',
  normal: 'normal',
  position: 'position',
} as const;

export function PixelSection(): VNode | null {
  const pixel = pickedPixel(content.value, setup.value);
  if (!pixel) return null;
  return (
    <Section title="Pixel">
      <VectorRow
        label="pixel"
        step={1}
        value={[pixel.x, pixel.y] as const}
        onChange={(moved, gesture) => edit((scene) => withShow(scene, { pixel: moved }), gesture)}
      />
      <p role="status">{pixel.reason}</p>
      {pixel.fragments.map((fragment, index) => (
        <div class="fragment" key={index} style={{ borderColor: toHex(fragment.color) }}>
          <p>
            <b>{fragment.id}</b> depth {fixed(fragment.depth, 8)}
          </p>
          {Object.entries(LINES).map(([field, name]) => (
            <p key={field}>
              <small>{name}</small> {tuple(fragment[field as keyof typeof LINES], (value) => fixed(value, 3))}
            </p>
          ))}
        </div>
      ))}
      <CommandButton id="show.pixel" text="Put the pixel away" />
    </Section>
  );
}
