import { basename } from 'pathe';
import { secondsAt } from '../../shared/timeline/timeline';
import { host } from '../host/host';
import { loadFonts } from '../painting/fonts';
import { themeName } from '../state/appearance';
import { assets, position, scene, setup } from '../state/document';
import { suggestedName, writeFile } from '../state/files';
import { notify } from '../state/notices';
import { renderStill } from './still';

/** Saves the stage as it is now, composed for a 1080p slide. */
export async function savePicture(): Promise<void> {
  const [shown, at] = [scene.value, secondsAt(setup.value.steps, position.value)];
  const path = await host.chooseTarget(suggestedName('png'));
  if (!path) return;
  const options = { width: 1920, height: 1080, view: 'all', theme: themeName.value, at } as const;
  await writeFile(path, await renderStill(shown, assets.value, await loadFonts(), options));
  notify('done', `Exported ${basename(path)}`);
}
