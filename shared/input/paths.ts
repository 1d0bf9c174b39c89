import * as pathe from 'pathe';

// Paths with forward slashes on every system. pathe would take a Windows share, \\server\home, for /server/home.

const SHARE = /^[\\/]{2}[^\\/]+[\\/][^\\/]+/;

export const isOnShare = (path: string): boolean => SHARE.test(path);

function parted(path: string): [share: string, rest: string] {
  const [share = ''] = SHARE.exec(path) ?? [];
  return [share.replaceAll('\\', '/'), share ? path.slice(share.length) || '/' : path];
}

function withinShare(path: string, change: (rest: string) => string): string {
  const [share, rest] = parted(path);
  return share + change(rest);
}

export const { basename, extname, isAbsolute } = pathe;
export const normalize = (path: string): string => withinShare(path, pathe.normalize);
export const dirname = (path: string): string => withinShare(path, pathe.dirname);
export const join = (folder: string, path: string): string =>
  withinShare(folder, (rest) => pathe.join(rest, path));

export function resolve(folder: string, path = ''): string {
  if (isAbsolute(path)) return withinShare(path, pathe.resolve);
  return withinShare(folder, (rest) => pathe.resolve(rest, path));
}

/** From one drive or share to another there is no way but the absolute path. */
export function relative(folder: string, path: string): string {
  const [[fromShare, from], [toShare, to]] = [parted(folder), parted(path)];
  return fromShare.toLowerCase() === toShare.toLowerCase() ? pathe.relative(from, to) : normalize(path);
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && !/^\.\.(\/|$)/.test(way);
}
