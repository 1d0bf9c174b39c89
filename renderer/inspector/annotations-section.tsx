import { signal, useComputed } from '@preact/signals';
import { Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { addAnnotation, withAnnotation } from '../../shared/document/editing/figure';
import {
  ANNOTATION_TYPES,
  isIn,
  MOST_ANNOTATIONS,
  POINTS_NEEDED,
  SIDES,
  type Annotation,
  type AnnotationType,
  type FigureColor,
} from '../../shared/document/figure';
import { VIEW_IDS, VIEW_NAMES } from '../../shared/document/view-ids';
import { offeredViews } from '../../shared/document/views';
import { msg, tr } from '../../shared/language/phrases';
import { annotationFault, offeredAnchors } from '../../shared/stage/figures/anchors';
import { ChoiceRow, SliderRow, Toggle } from '../controls/fields';
import { IconButton } from '../controls/icon-button';
import { LiveField, splitExpressions } from '../controls/live-field';
import { MenuButton } from '../controls/menu-button';
import { Row, Section, useReport } from '../controls/row';
import { loadedFonts, withoutTex } from '../painting/fonts';
import { content, edit, scene, scope } from '../state/document';
import { pickAnchor, pickedAnchors, pickedIn } from '../state/picking';

const TYPE_NAMES: Record<AnnotationType, string> = {
  label: msg`Label`,
  callout: msg`Callout`,
  text: msg`Text`,
  arrow: msg`Arrow`,
  length: msg`Length`,
  line: msg`Line`,
  ray: msg`Ray`,
  angle: msg`Angle`,
  'right-angle': msg`Right angle`,
  turn: msg`Curved arrow`,
  polygon: msg`Polygon`,
  plane: msg`Plane`,
};
const COLOR_NAMES: Record<FigureColor, string> = {
  ink: msg`Ink`,
  muted: msg`Grey`,
  point: msg`Pink`,
  line: msg`Green`,
  corner: msg`Purple`,
  near: msg`Orange`,
  far: msg`Blue`,
  warning: msg`Red`,
  light: msg`Yellow`,
};

/** The annotation whose fields are showing. */
const opened = signal<string | null>(null);

function make(type: AnnotationType): void {
  edit((scene) => addAnnotation(scene, type, [...(pickedAnchors.value ?? [])], pickedIn.value));
  opened.value = Object.keys(content.value.annotations ?? {}).at(-1) ?? null;
  pickedAnchors.value = null;
  setTimeout(() => document.querySelector<HTMLTextAreaElement>('.annotation textarea')?.select());
}

function Picker({ picked }: { picked: readonly string[] }): VNode {
  const offered = offeredAnchors(scope.value).filter((source) => !picked.includes(source));
  const report = useReport();
  useEffect(() => () => void (pickedAnchors.value = null), []);
  return (
    <div class="picker">
      <p class="hint" role="status">
        {picked.length > 0
          ? tr`Picked: ${picked.join(', ')}`
          : tr`Click the blue rings in a view, in order. An angle’s corner goes second.`}
      </p>
      <MenuButton
        text={tr`Or choose a point`}
        groups={[
          offered.map((source) => ({ id: source, label: source, run: () => pickAnchor(source, 'world') })),
        ]}
      />
      <div class="actions">
        {ANNOTATION_TYPES.map((type) => {
          const [least, most] = POINTS_NEEDED[type];
          return (
            <button
              key={type}
              type="button"
              class="outlined"
              title={most > least ? tr`Pick ${least} or more` : tr`Pick ${least}`}
              disabled={picked.length < least || picked.length > most}
              onClick={() => report(() => make(type))}
            >
              {tr(TYPE_NAMES[type])}
            </button>
          );
        })}
        <button type="button" onClick={() => (pickedAnchors.value = null)}>{tr`Cancel`}</button>
      </div>
    </div>
  );
}

function Fields({ id, annotation }: { id: string; annotation: Annotation }): VNode {
  const change = (fields: Partial<Annotation>, gesture?: unknown): void =>
    edit((scene) => withAnnotation(scene, id, { ...annotation, ...fields }), gesture);
  const {
    type,
    text = '',
    on,
    color = 'ink',
    dashed = false,
    offset = Number(type === 'length'),
  } = annotation;
  return (
    <div class="annotation">
      <Row name={tr`text`}>
        <LiveField
          label={tr`annotation text`}
          value={text}
          hint={tr`$y$, or $y = {{P.eye.y}}$`}
          onChange={(typed, gesture) => change({ text: typed || undefined }, gesture)}
        />
      </Row>
      <Row name={tr`on`}>
        <LiveField
          label={tr`annotation points`}
          value={on.join(', ')}
          onChange={(typed, gesture) => change({ on: splitExpressions(typed) }, gesture)}
        />
      </Row>
      <ChoiceRow
        label={tr`colour`}
        value={color}
        options={COLOR_NAMES}
        onChange={(chosen) => change({ color: chosen })}
      />
      {['label', 'callout', 'text', 'arrow', 'turn'].includes(type) && (
        <ChoiceRow
          label={tr`side`}
          value={annotation.side ?? 'any'}
          options={{
            any: type === 'text' ? tr`centred` : tr`any`,
            ...Object.fromEntries(SIDES.map((side) => [side, side.replace('-', ' ')])),
          }}
          onChange={(chosen) => change({ side: SIDES.find((side) => side === chosen) })}
        />
      )}
      <SliderRow
        label={tr`stand off`}
        min={-4}
        max={4}
        step={0.5}
        value={offset}
        onChange={(value, gesture) => change({ offset: value }, gesture)}
      />
      <div class="actions">
        {offeredViews(content.value).map((view) => (
          <Toggle
            key={view}
            label={tr(VIEW_NAMES[view])}
            value={isIn(annotation, view)}
            onChange={(isOn) =>
              change({ in: VIEW_IDS.filter((other) => (other === view ? isOn : isIn(annotation, other))) })
            }
          />
        ))}
        {isIn(annotation, 'ndc') && (
          <Toggle
            label={tr`stays still`}
            value={annotation.still ?? false}
            onChange={(isOn) => change({ still: isOn || undefined })}
          />
        )}
        <Toggle
          label={tr`dashed`}
          value={dashed}
          onChange={(isOn) => change({ dashed: isOn || undefined })}
        />
      </div>
    </div>
  );
}

function Entry({ id, annotation }: { id: string; annotation: Annotation }): VNode {
  const fault = useComputed(() => {
    const now = scene.value.annotations?.[id];
    return now && loadedFonts.value && annotationFault(now, scope.value, loadedFonts.value);
  }).value;
  const isOpen = opened.value === id;
  return (
    <li>
      <div class="entry">
        <button type="button" aria-expanded={isOpen} onClick={() => (opened.value = isOpen ? null : id)}>
          <span>
            <b style={{ color: `var(--${annotation.color ?? 'ink'})` }}>{tr(TYPE_NAMES[annotation.type])}</b>{' '}
            {annotation.text && !annotation.text.includes('{{') && `${withoutTex(annotation.text)}: `}
            {annotation.on.join(', ')}
          </span>
        </button>
        <IconButton
          label={tr`Delete ${id}`}
          icon={Trash2}
          onClick={() => edit((current) => withAnnotation(current, id, undefined))}
        />
      </div>
      {isOpen && <Fields id={id} annotation={annotation} />}
      {fault && <p role="alert">{fault}</p>}
    </li>
  );
}

export function AnnotationsSection(): VNode {
  const annotations = Object.entries(content.value.annotations ?? {});
  const picked = pickedAnchors.value;
  return (
    <Section title={tr`Annotations`} isOpen={false}>
      {picked ? (
        <Picker picked={picked} />
      ) : annotations.length >= MOST_ANNOTATIONS ? (
        <p class="hint">{tr`A step can have ${MOST_ANNOTATIONS} annotations.`}</p>
      ) : (
        <button
          type="button"
          class="outlined"
          onClick={() => (pickedAnchors.value = [])}
        >{tr`Pick points…`}</button>
      )}
      <ul class="entries">
        {annotations.map(([id, annotation]) => (
          <Entry key={id} id={id} annotation={annotation} />
        ))}
      </ul>
    </Section>
  );
}
