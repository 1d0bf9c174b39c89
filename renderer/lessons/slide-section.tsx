import { Trash2, Volume2 } from 'lucide';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Slide } from '../../shared/document/direction';
import { atStep, changeStep, stepOf } from '../../shared/document/editing/steps';
import { mediaAt } from '../../shared/document/object-mesh';
import type { LessonStep } from '../../shared/document/schema';
import { headingIn, withBulletBeats } from '../../shared/document/slides';
import { basename } from '../../shared/input/paths';
import { tr } from '../../shared/language/phrases';
import { CommandButton } from '../controls/command-button';
import { TextField, Toggle } from '../controls/fields';
import { IconButton } from '../controls/icon-button';
import { Row } from '../controls/row';
import { assets, edit } from '../state/document';

const change = (fields: Partial<LessonStep>): void => edit((lesson) => changeStep(lesson, fields));

/** The step is left at its last click, so that all that is typed shows. */
function setSlide(slide: Slide | undefined, gesture?: unknown): void {
  edit((lesson) => {
    const step = stepOf(lesson);
    if (!step) return lesson;
    const isNamedByIt = step.slide?.markdown !== undefined && step.title === headingIn(step.slide.markdown);
    const title = isNamedByIt && slide?.markdown !== undefined ? headingIn(slide.markdown) : step.title;
    return atStep(
      changeStep(lesson, withBulletBeats({ ...step, title, slide })),
      lesson.stage.step ?? 0,
      Infinity,
    );
  }, gesture);
}

export function SlideFields({ step: { slide } }: { step: LessonStep }): VNode {
  const gesture = useRef({});
  if (!slide)
    return (
      <Row name={tr`slide`}>
        <button
          type="button"
          class="outlined"
          onClick={() => setSlide({ markdown: tr`- A point`, beside: true })}
        >{tr`Put words beside the views`}</button>
      </Row>
    );
  const { markdown, picture, pdf, page = 1, beside, atOnce, text = '' } = slide;
  return (
    <>
      {markdown === undefined ? (
        <>
          <p class="hint">{pdf ? tr`Page ${page} of ${basename(pdf)}` : basename(picture ?? '')}</p>
          {picture && (
            <Row name={tr`shows`}>
              <TextField
                label={tr`what the picture shows, for those who cannot see it`}
                value={text}
                onChange={(words) => setSlide({ ...slide, text: words || undefined })}
              />
            </Row>
          )}
        </>
      ) : (
        <label class="prose">
          <span class="hint">{tr`slide, in Markdown`}</span>
          <textarea
            class="code"
            rows={9}
            dir="auto"
            maxLength={10_000}
            value={markdown}
            onFocus={() => (gesture.current = {})}
            onInput={(event) => setSlide({ ...slide, markdown: event.currentTarget.value }, gesture.current)}
          />
        </label>
      )}
      <div class="actions">
        <Toggle
          label={tr`beside the views`}
          value={!!beside}
          onChange={(isOn) => setSlide({ ...slide, beside: isOn || undefined })}
        />
        {markdown !== undefined && (
          <Toggle
            label={tr`bullets one by one`}
            value={!atOnce}
            onChange={(isOn) => setSlide({ ...slide, atOnce: !isOn || undefined })}
          />
        )}
        {beside && (
          <IconButton label={tr`Remove the slide`} icon={Trash2} onClick={() => setSlide(undefined)} />
        )}
      </div>
    </>
  );
}

export function SoundFields({ step: { narration, ink } }: { step: LessonStep }): VNode {
  const seconds = mediaAt(assets.value, 'sound', narration)?.seconds;
  return (
    <>
      <div class="actions sound">
        {narration ? (
          <>
            <CommandButton id="lesson.listen" icon={Volume2} />
            <span>
              {basename(narration)}, {seconds ? `${seconds.toFixed(1)} s` : tr`missing`}
            </span>
            <IconButton
              label={tr`Remove the sound`}
              icon={Trash2}
              onClick={() => change({ narration: undefined })}
            />
          </>
        ) : (
          <CommandButton id="lesson.narrate" icon={Volume2} text={tr`Attach a sound…`} />
        )}
      </div>
      {ink && (
        <button
          type="button"
          class="outlined"
          onClick={() => change({ ink: undefined })}
        >{tr`Erase the pen’s marks`}</button>
      )}
    </>
  );
}
