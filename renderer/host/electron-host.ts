import {
  REQUESTS,
  type Arguments,
  type Bridge,
  type RequestName,
  type Requests,
} from '../../shared/host/channels';
import { unseal } from '../../shared/host/failure';
import type { Host } from './interface';

export function electronHost(bridge: Bridge<File>): Host {
  const forward =
    (name: RequestName) =>
    async (...args: Arguments<RequestName>): Promise<unknown> =>
      unseal(await bridge.request(name, args));
  const requests = Object.fromEntries(
    Object.keys(REQUESTS).map((name) => [name, forward(name as RequestName)]),
  );
  return {
    ...(requests as unknown as Requests),
    hasMenuBar: true,
    hasDisk: true,
    adopt: (files) => Promise.all(files.map(async (file) => unseal(await bridge.adopt(file)))),
    listen: bridge.listen,
  };
}
