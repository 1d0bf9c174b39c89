import type { VNode } from 'preact';
import { select } from '../../shared/document/editing/objects';
import type { Scene } from '../../shared/document/schema';
import { withShow } from '../../shared/document/switches';
import { toHex } from '../../shared/drawing/color';
import { sectionsOf } from '../../shared/lab/commands';
import type { Control } from '../../shared/stage/composing/controls';
import { CommandButton } from '../controls/command-button';
import { ChoiceRow, NumberRow, SliderRow, Toggle, VectorRow } from '../controls/fields';
import { Section } from '../controls/row';
import { content, edit, selection, setup } from '../state/document';

function ControlRow({ control }: { control: Control }): VNode {
  const changing =
    <T,>({ set }: { set(scene: Scene, value: T): Scene }) =>
    (value: T, gesture?: unknown): void =>
      edit((scene) => set(scene, value), gesture);
  switch (control.kind) {
    case 'toggle':
      return <Toggle {...control} onChange={changing(control)} />;
    case 'choice':
      return <ChoiceRow {...control} onChange={changing(control)} />;
    case 'number':
      return <NumberRow {...control} onChange={changing(control)} />;
    case 'slider':
      return <SliderRow {...control} onChange={changing(control)} />;
    case 'vector':
      return <VectorRow {...control} onChange={changing(control)} />;
    case 'note':
      return <p role="status">{control.text}</p>;
    case 'command':
      return (
        <div class="actions outlining">
          <CommandButton id={control.id} text={control.label} />
        </div>
      );
    case 'card':
      return (
        <div class="fragment" style={{ borderColor: toHex(control.color) }}>
          <p>
            <b>{control.title}</b> {control.detail}
          </p>
          {control.lines.map(([label, text]) => (
            <p key={label}>
              <small>{label}</small> {text}
            </p>
          ))}
        </div>
      );
  }
}

export function TopicSections({ live }: { live: boolean }): VNode {
  const sections = sectionsOf(select(content.value, selection.value), setup.value).filter(
    ({ isLive = false }) => isLive === live,
  );
  return (
    <>
      {sections.map(({ title, controls }) => (
        <Section key={title} title={title} isOpen={live}>
          {controls.map((control, index) => (
            <ControlRow key={'label' in control ? control.label : index} control={control} />
          ))}
        </Section>
      ))}
    </>
  );
}

export function StripSection(): VNode {
  return (
    <Section title="Strip" isOpen={false}>
      <ChoiceRow
        label="equation"
        value={content.value.show.equation}
        options={{
          auto: 'The step’s own',
          view: 'The view matrix',
          projection: 'The projection matrix',
          none: 'None',
        }}
        onChange={(equation) => edit((scene) => withShow(scene, { equation }))}
      />
    </Section>
  );
}
