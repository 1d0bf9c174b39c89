import type { Topic } from '../stage/composing/topic';
import * as all from './all';

export const TOPICS: readonly Topic[] = Object.values(all).sort((a, b) => a.order - b.order);
