import type { VNode } from 'preact';
import { tr } from '../../shared/language/phrases';
import { isAllSlide } from '../../shared/stage/slides/pane-sizes';
import { lazily } from '../controls/lazily';
import { LessonSection } from '../lessons/lesson-section';
import { showsInspector } from '../state/appearance';
import { isPractising } from '../state/attempt';
import { content } from '../state/document';
import { isSorting } from '../state/sorter';
import { AnnotationsSection } from './annotations-section';
import { BoardSection } from './board-section';
import { CameraSection, ImageSection } from './camera-section';
import { ExerciseSection } from './exercise-section';
import { FocusSection } from './focus-section';
import { JourneySection } from './journey-section';
import { ObjectsSection } from './objects-section';
import { RigSection } from './rig-section';
import { StripSection, TopicSections } from './topic-sections';

const PhotoSection = lazily(async () => (await import('../photo/photo-section')).PhotoSection);

export function Inspector(): VNode | null {
  if (!showsInspector.value) return null;
  // A slide has no camera to set, and the sorter no stage to see one on.
  if (isSorting.value || isAllSlide(content.value))
    return (
      <aside class="inspector" aria-label={tr`Inspector`}>
        <LessonSection key="lesson" />
      </aside>
    );
  return (
    <aside class="inspector" aria-label={tr`Inspector`}>
      {/* Their numbers would give an answer away. */}
      {!isPractising.value && content.value.photo && <PhotoSection />}
      {!isPractising.value && <JourneySection />}
      <TopicSections live />
      <CameraSection />
      <ObjectsSection />
      <ImageSection />
      <RigSection />
      <TopicSections live={false} />
      <StripSection />
      <LessonSection key="lesson" />
      <ExerciseSection />
      <AnnotationsSection />
      <BoardSection />
      <FocusSection />
    </aside>
  );
}
