import type { LoadAsset } from '../models/load';
import type { ReadFile } from '../models/source';

/** How files are reached and decoded. The app decodes off its main thread. */
export interface Access {
  read: ReadFile;
  load: LoadAsset;
  /** A placeholder stands in for a scene's model that is not there. */
  toleratesMissing?: boolean;
}
