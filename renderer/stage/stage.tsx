import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { cameraNames, MAIN_CAMERA } from '../../shared/document/cameras';
import { withViewThrough } from '../../shared/document/editing/cameras';
import { kindOf } from '../../shared/document/view-ids';
import { cameraOfView } from '../../shared/document/views';
import type { Fonts } from '../../shared/drawing/type/formula';
import { inSense, msg, tr } from '../../shared/language/phrases';
import { CommandButton } from '../controls/command-button';
import { Choice } from '../controls/fields';
import { activeView, pointing } from '../state/appearance';
import { content, handle } from '../state/document';
import { showStage, stageSize, viewRects } from './display';
import { watchPointer } from './pointer';

const VIEW_BUTTONS: Record<string, () => string> = {
  front: () => tr`front`,
  side: () => inSense(msg`side [as seen from the side]`),
  top: () => inSense(msg`top [as seen from above]`),
  reset: () => tr`reset`,
  enlarge: () => tr`enlarge`,
};

const percent = (fraction: number): string => `${100 * fraction}%`;

/** Front, side, top and reset, over the view that the pointer is in. */
function ViewButtons(): VNode | null {
  const { width, height } = stageSize.value;
  const rect = viewRects.value[activeView.value];
  if (!rect || width === 0) return null;
  const names = kindOf(activeView.value) === 'image' ? ['reset', 'enlarge'] : Object.keys(VIEW_BUTTONS);
  return (
    <div
      class="view-buttons"
      data-shown={pointing.value.view !== undefined}
      style={{
        left: percent((rect.x + rect.width / 2) / width),
        bottom: percent(1 - (rect.y + rect.height) / height),
      }}
    >
      {names.map((name) => (
        <CommandButton key={name} id={`view.${name}`} text={VIEW_BUTTONS[name]()} />
      ))}
      {content.value.cameras && (
        <Choice
          label={tr`this view’s camera`}
          value={cameraOfView(content.value, activeView.value) ?? MAIN_CAMERA}
          options={cameraNames(content.value)}
          onChange={(id) => handle((current) => withViewThrough(current, activeView.value, id))}
        />
      )}
    </div>
  );
}

export function Stage({ fonts }: { fonts: Fonts }): VNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!element.current) return undefined;
    watchPointer(element.current);
    return showStage(element.current, fonts);
  }, [fonts]);
  return (
    <div
      class="stage"
      ref={element}
      role="group"
      aria-label={tr`Stage: the world, the NDC cube and the image`}
    >
      <ViewButtons />
    </div>
  );
}
