import type { VNode } from 'preact';
import { LessonSection } from '../lessons/lesson-section';
import { showsInspector } from '../state/appearance';
import { isPractising } from '../state/attempt';
import { AnnotationsSection } from './annotations-section';
import { BoardSection } from './board-section';
import { CameraSection, ImageSection } from './camera-section';
import { ExerciseSection } from './exercise-section';
import { FocusSection } from './focus-section';
import { JourneySection } from './journey-section';
import { ObjectsSection } from './objects-section';
import { RigSection } from './rig-section';
import { StripSection, TopicSections } from './topic-sections';

export function Inspector(): VNode | null {
  if (!showsInspector.value) return null;
  return (
    <aside class="inspector" aria-label="Inspector">
      {/* Its numbers would give an answer away. */}
      {!isPractising.value && <JourneySection />}
      <TopicSections live />
      <CameraSection />
      <ObjectsSection />
      <ImageSection />
      <RigSection />
      <TopicSections live={false} />
      <StripSection />
      <LessonSection />
      <ExerciseSection />
      <AnnotationsSection />
      <BoardSection />
      <FocusSection />
    </aside>
  );
}
