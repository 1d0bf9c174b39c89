import PptxGenJS from 'pptxgenjs';
import { hasFigure } from '../../shared/document/editing/steps';
import { wordsOf } from '../../shared/document/slides';
import { translated } from '../../shared/document/translating';
import { withoutControls } from '../../shared/input/markup';
import { toBase64 } from '../../shared/input/text';
import { tr } from '../../shared/language/phrases';
import { sampleAtRest, type Plan } from '../../shared/tools/export/plan';
import { plainWords } from '../painting/fonts';
import { encoderConfig } from './encoder';
import { finishClips } from './slide-clips';
import { Studio } from './studio';
import type { Exporter, Task } from './task';
import { chapterClips, writeClip, type Clip } from './video';

const SLIDE_INCHES = 13.333;

/** The clip shows the words too, and covers these. They serve the outline, search and screen readers. */
function layoutWithWords({ w, h }: { w: number; h: number }): PptxGenJS.SlideMasterProps {
  const box = { x: 0.5, w: w - 1 };
  return {
    title: 'Step',
    objects: [
      {
        placeholder: {
          options: { name: 'title', type: 'title', ...box, y: 0.05 * h, h: 0.2 * h, fontSize: 28 },
          text: '',
        },
      },
      {
        placeholder: {
          options: { name: 'caption', type: 'body', ...box, y: 0.3 * h, h: 0.65 * h, fontSize: 18 },
          text: '',
        },
      },
    ],
  };
}

async function clipBytes(task: Task, studio: Studio, clip: Clip): Promise<Uint8Array> {
  const writes: [number, Uint8Array][] = [];
  await writeClip(task, studio, clip, async (position, bytes) => writes.push([position, bytes]));
  const whole = new Uint8Array(
    writes.reduce((size, [position, bytes]) => Math.max(size, position + bytes.length), 0),
  );
  for (const [position, bytes] of writes) whole.set(bytes, position);
  return whole;
}

/** A slide stays for as long as the speaker likes, so its clip stops when the movement and the sound do. One that has neither is a picture. */
function clipsOf(plan: Plan): (Clip | undefined)[] {
  return chapterClips(plan).map((clip, index) => {
    const { step, sound, start, rest } = plan.chapters[index];
    if (step && !hasFigure(step) && !sound) return undefined;
    const frames = sound?.seconds
      ? Math.floor((start + sound.seconds - clip.from) * plan.fps)
      : Math.ceil((rest - clip.from) * plan.fps) + 1;
    return { ...clip, frames: Math.min(clip.frames, Math.max(2, frames)) };
  });
}

export const exportSlides: Exporter = async (task) => {
  const { plan } = task;
  await encoderConfig(plan);
  const clips = clipsOf(plan);
  task.expect(clips.reduce((sum, clip) => sum + (clip?.frames ?? 1), 0));
  const size = { w: SLIDE_INCHES, h: (SLIDE_INCHES * plan.height) / plan.width };
  const deck = Object.assign(new PptxGenJS(), {
    title: withoutControls(translated(plan.scene.title ?? 'Frustum Lab', plan.scene)),
    author: '',
    company: '',
    subject: '',
  });
  deck.defineLayout({ name: 'stage', width: size.w, height: size.h });
  deck.layout = 'stage';
  deck.defineSlideMaster(layoutWithWords(size));
  const words = plan.chapters.map(({ title, caption, step }, index) => ({
    title: plainWords(title || translated(plan.scene.title ?? '', plan.scene) || tr`Step ${index + 1}`),
    caption: plainWords([translated(wordsOf(step?.slide), plan.scene), caption].filter(Boolean).join('\n')),
  }));
  await Studio.use(plan, async (studio) => {
    for (const [index, chapter] of plan.chapters.entries()) {
      const clip = clips[index];
      const data = clip && `video/mp4;base64,${toBase64(await clipBytes(task, studio, clip))}`;
      await studio.show(sampleAtRest(plan, chapter));
      const slide = deck.addSlide({ masterName: 'Step' });
      for (const [placeholder, text] of Object.entries(words[index])) slide.addText(text, { placeholder });
      const place = { x: 0, y: 0, ...size, objectName: tr`Step ${index + 1}` };
      if (data) slide.addMedia({ type: 'video', extn: 'mp4', data, cover: studio.png(), ...place });
      else
        slide.addImage({ data: studio.png(), altText: words[index].caption || words[index].title, ...place });
      if (!data) await task.advance();
      slide.addNotes(
        plainWords([chapter.notes || chapter.caption, chapter.answer?.caption ?? []].flat().join('\n\n')),
      );
    }
  });
  const bytes = (await deck.write({ outputType: 'uint8array' })) as Uint8Array;
  await task.outputs.add(
    plan.path,
    await finishClips(
      bytes,
      clips.map(
        (clip, index) =>
          clip && {
            seconds: clip.frames / plan.fps,
            description: words[index].caption || words[index].title,
          },
      ),
    ),
  );
};
