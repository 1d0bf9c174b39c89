import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Fonts } from '../../shared/drawing/type/formula';
import { CommandButton } from '../controls/command-button';
import { activeView, pointing } from '../state/appearance';
import { showStage, stageSize, viewRects } from './display';
import { watchPointer } from './pointer';

const percent = (fraction: number): string => `${100 * fraction}%`;

/** Front, side, top and reset, over the view that the pointer is in. */
function ViewButtons(): VNode | null {
  const { width, height } = stageSize.value;
  const rect = viewRects.value[activeView.value];
  if (!rect || width === 0) return null;
  const names =
    activeView.value === 'image' ? ['reset', 'enlarge'] : ['front', 'side', 'top', 'reset', 'enlarge'];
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
        <CommandButton key={name} id={`view.${name}`} text={name} />
      ))}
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
    <div class="stage" ref={element} role="group" aria-label="Stage: the world, the NDC cube and the image">
      <ViewButtons />
    </div>
  );
}
