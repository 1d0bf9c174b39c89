import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Fonts } from '../../shared/drawing/type/formula';
import { layOut } from '../../shared/stage/layout';
import { CommandButton } from '../controls/command-button';
import { activeView, pointing } from '../state/appearance';
import { scene } from '../state/document';
import { showStage, stageSize } from './display';
import { watchPointer } from './pointer';

const percent = (fraction: number): string => `${100 * fraction}%`;

/** Front, side, top and reset, over the view that the pointer is in. */
function ViewButtons(): VNode | null {
  const { width, height } = stageSize.value;
  const sizes = useComputed(() => scene.value.stage.sizes).value;
  const view = layOut(width, height, 'all', sizes).views.find(({ id }) => id === activeView.value);
  if (!view || width === 0) return null;
  const { rect } = view;
  const names = view.id === 'image' ? ['reset', 'enlarge'] : ['front', 'side', 'top', 'reset', 'enlarge'];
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
