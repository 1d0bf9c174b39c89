import type { Scene } from '../document/schema';
import { quoted } from '../input/input-error';
import { tr } from '../language/phrases';

const PATH =
  /"(?:[^"\\]|\\.)*"|\b(?:objects|tracked|cameras?|image|show|stage|board|focus|annotations|exercise)(?:\.[a-zA-Z]\w*|\[\d+\])+/g;

/** What an entry of each list is called. Other lists are vectors. */
const ENTRIES: Record<string, (index: number) => string> = {
  vertices: (index) => tr`vertex ${index}`,
  uvs: (index) => `uv ${index}`,
  transforms: (index) => tr`transform ${index + 1}`,
  rows: (index) => tr`${'xyzw'[index]} row`,
};

function inWords(path: string, { objects }: Scene): string {
  const [, index, own] = /^objects\[(\d+)\]\.?(.*)/.exec(path) ?? [];
  if (index && !own) return quoted(objects[Number(index)]?.id ?? tr`the new object`);
  return (own ?? path.replace(/^(?:cameras\[\d+\]|\w+)\.(projection\.|rig\.)?(?=\w)/, ''))
    .replace(/(\w*)\[(\d+)\]/g, (_, list: string, at: string) =>
      list in ENTRIES
        ? ENTRIES[list](Number(at))
        : `${list} ${/s$|y$/.test(list) ? Number(at) + 1 : 'xyzw'[Number(at)]}`,
    )
    .replace(/^id$/, 'name')
    .replace(/([a-z])([A-Z])/g, (_, last: string, first: string) => `${last} ${first.toLowerCase()}`)
    .replaceAll('.', ' ');
}

/** A refusal names places in the file. Beside a field, they go by what the inspector calls them. */
export const withFieldNames = (message: string, scene: Scene): string =>
  message.replace(PATH, (found) => (found.startsWith('"') ? found : inWords(found, scene)));
