import type { VNode } from 'preact';
import { select } from '../../shared/document/editing/objects';
import type { Scene } from '../../shared/document/schema';
import { withShow } from '../../shared/document/switches';
import { toHex } from '../../shared/drawing/color';
import { sectionsOf } from '../../shared/lab/commands';
import { tr } from '../../shared/language/phrases';
import type { Button, Control } from '../../shared/stage/composing/controls';
import { CommandButton } from '../controls/command-button';
import { ChoiceRow, NumberRow, SliderRow, Toggle, VectorRow } from '../controls/fields';
import { Row, Section } from '../controls/row';
import { content, edit, selection, setup } from '../state/document';
import { editSmoothly } from '../state/motion';
import { attempt, notify } from '../state/notices';

async function press(button: Button): Promise<void> {
  if ('run' in button) return editSmoothly(button.run);
  await navigator.clipboard.writeText(button.copies);
  notify('done', tr`Copied ${button.label}`);
}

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
      return (
        <p role="status" class={control.isCaution ? 'caution' : undefined}>
          {tr(control.text)}
        </p>
      );
    case 'buttons':
      return (
        <Row name={control.label} isWide={control.label === ''}>
          <div class="actions">
            {control.buttons.map((button) => (
              <button
                key={button.label}
                type="button"
                class="outlined"
                onClick={() => attempt(() => press(button))}
              >
                {tr(button.label)}
              </button>
            ))}
          </div>
        </Row>
      );
    case 'command':
      return (
        <div class="actions outlining">
          <CommandButton id={control.id} text={tr(control.label)} />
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
        <Section key={title} title={tr(title)} isOpen={live}>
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
    <Section title={tr`Strip`} isOpen={false}>
      <ChoiceRow
        label={tr`equation`}
        value={content.value.show.equation}
        options={{
          auto: tr`The step’s own`,
          view: tr`The view matrix`,
          projection: tr`The projection matrix`,
          none: tr`None`,
        }}
        onChange={(equation) => edit((scene) => withShow(scene, { equation }))}
      />
    </Section>
  );
}
