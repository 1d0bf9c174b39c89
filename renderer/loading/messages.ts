import type { Envelope } from '../../shared/host/channels';
import type { Bitmap } from '../../shared/models/mesh/bitmap';
import type { Model } from '../../shared/models/source';

export type ToWorker =
  { type: 'load'; field: 'path' | 'picture'; path: string } | { type: 'bytes'; reply: Envelope<Uint8Array> };

export type FromWorker =
  | { type: 'read'; path: string; limit: number }
  | { type: 'progress'; fraction: number }
  | { type: 'done'; reply: Envelope<Model | Bitmap> };
