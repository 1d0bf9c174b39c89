import type { Bridge } from '../../shared/host/channels';
import { browserHost } from './browser-host';
import { electronHost } from './electron-host';
import type { Host } from './interface';

const { frustumBridge } = window as { frustumBridge?: Bridge<File> };

export const host: Host = frustumBridge ? electronHost(frustumBridge) : browserHost();
