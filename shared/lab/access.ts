import type { LoadAsset } from '../models/load';
import type { ReadFile } from '../models/source';
import type { ConventionName } from '../pipeline/03-conventions';

/** How files are reached and decoded. The app decodes off its main thread. */
export interface Access {
  read: ReadFile;
  load: LoadAsset;
  /** A placeholder stands in for a scene's model that is not there. */
  toleratesMissing?: boolean;
  /** What is opened is shown in this convention. */
  convention?: ConventionName;
}
