import { tr } from '../../shared/language/phrases';
import { paintAsSvg } from '../painting/svg-painter';
import { gpuSurface, shown, type Surface } from '../stage/display';
import { notify } from '../state/notices';

function svgSurface(element: HTMLElement): Surface {
  let hasSpoken = false;
  return {
    paint(stage, fonts) {
      const isSimplified = paintAsSvg(element, stage, fonts);
      shown.framesDrawn++;
      if (!isSimplified || hasSpoken) return;
      hasSpoken = true;
      notify(
        'warning',
        tr`This browser has no WebGL 2, so shadows and textures are left out, and large models are sketched.`,
      );
    },
    dispose: () => element.replaceChildren(),
  };
}

/** A student's browser may have no WebGL 2, or have it switched off. */
export function surfaceIn(element: HTMLElement): Surface {
  try {
    return gpuSurface(element);
  } catch {
    return svgSurface(element);
  }
}
