import type { Envelope } from '../../shared/host/channels';
import type { Catalogue } from '../../shared/language/language';
import type { Asset } from '../../shared/models/load';
import type { Mesh } from '../../shared/models/mesh/mesh';

export type ToWorker =
  | { type: 'load'; field: 'path' | 'picture'; path: string; catalogue?: Catalogue }
  | { type: 'bytes'; reply: Envelope<Uint8Array> }
  | { type: 'coarsen'; mesh: Mesh; error: number };

export type FromWorker =
  | { type: 'read'; path: string; limit: number }
  | { type: 'progress'; fraction: number }
  | { type: 'done'; reply: Envelope<Asset> };
