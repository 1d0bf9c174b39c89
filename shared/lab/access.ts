import type { LoadAsset } from '../models/load';
import type { ReadFile } from '../models/source';
import type { ConventionName } from '../pipeline/03-conventions';

/** How files are reached and decoded. The app decodes off its main thread. */
export interface Access {
  read: ReadFile;
  load: LoadAsset;
  /** Hears that a PDF will be wanted, so that its reader can start while the scene is checked. */
  expectPdf?(): Promise<void>;
  /** A placeholder stands in for a scene's model that is not there. */
  toleratesMissing?: boolean;
  /** What is opened is shown in this convention. */
  convention?: ConventionName;
}
