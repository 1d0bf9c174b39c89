import type { VNode } from 'preact';
import { LessonSection } from '../lessons/lesson-section';
import { showsInspector } from '../state/appearance';
import { AnnotationsSection } from './annotations-section';
import { BoardSection } from './board-section';
import { CameraSection, ImageSection } from './camera-section';
import { FocusSection } from './focus-section';
import { JourneySection } from './journey-section';
import { ObjectsSection } from './objects-section';
import { RigSection } from './rig-section';
import { StripSection, TopicSections } from './topic-sections';

export function Inspector(): VNode | null {
  if (!showsInspector.value) return null;
  return (
    <aside class="inspector" aria-label="Inspector">
      <LessonSection />
      <AnnotationsSection />
      <BoardSection />
      <FocusSection />
      <JourneySection />
      <TopicSections live />
      <CameraSection />
      <ObjectsSection />
      <ImageSection />
      <RigSection />
      <TopicSections live={false} />
      <StripSection />
    </aside>
  );
}
