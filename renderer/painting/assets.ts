import type { LoadAsset } from '../../shared/models/load';
import type { Media } from '../../shared/models/media/media';
import { loadInWorker } from '../loading/load-in-worker';
import { withBitmap } from './decoding';

/** A file with all that painting needs of it. */
export const loadForShowing: LoadAsset = async (field, path, read) => {
  const asset = await loadInWorker(field, path, read);
  return field === 'backdrop' ? withBitmap(asset as Media) : asset;
};
