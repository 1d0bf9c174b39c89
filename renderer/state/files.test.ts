import fc from 'fast-check';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { Recovery } from '../../main/files/recovery';
import { seal } from '../../shared/host/failure';
import { bytesOf, memoryDisk } from '../../shared/testing/expectations';

// The window's own code, on a disk in memory and a real recovery folder.

const PATH = '/scenes/a.frustum';
const disk = {};
const writing = [];
let [folder, recovery] = [];

const REQUESTS = {
  readFile: memoryDisk(disk),
  beginWrite: (path) => writing.push({ path }) - 1,
  write: (id, _, bytes) => void (writing[id].bytes = bytes),
  endWrite: (id, keep) => void (keep && (disk[writing[id].path] = writing[id].bytes)),
  setDocument: () => undefined,
  keepRecovery: (work) => recovery.keep(work && { version: 1, readable: [], ...work }),
  takeRecovery: (id) => recovery.read(id),
  dropRecovery: (id) => recovery.drop(id),
  close: () => recovery.keep(null),
};

vi.stubGlobal('IS_STANDALONE', false);
vi.stubGlobal('matchMedia', () => new EventTarget());
vi.stubGlobal('window', { frustumBridge: { request: (name, args) => seal(() => REQUESTS[name](...args)) } });
vi.mock('../painting/fonts', () => ({ loadFonts: async () => ({}) }));
vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
afterAll(() => [vi.useRealTimers(), vi.unstubAllGlobals()]);
vi.stubGlobal('HTMLInputElement', class {});
vi.stubGlobal('document', {});

const { question } = await import('./dialogs');
const { edit, scene } = await import('./document');
const { notices } = await import('./notices');
const { openPath, readDocument, takeUp } = await import('./opening');
const { closeWindow, offerRecoveries, restoreWork, startSafekeeping } = await import('./safekeeping');
const { isUnsaved, save } = await import('./saving');
const { lookAtDisk, warnOfDisk } = await import('./watching');

let [answers, asked] = [[], []];
question.subscribe((now) => {
  if (!now) return;
  asked.push(now.text);
  queueMicrotask(() =>
    now.answer(Object.keys(now.choices).find((id) => answers.includes(now.choices[id])) ?? null),
  );
});

const newFolder = () => (recovery = new Recovery((folder = mkdtempSync(join(tmpdir(), 'recovery-')))));
newFolder();
startSafekeeping();
warnOfDisk();

// Each version of the scene is known by its far plane.
const fileWith = (far) =>
  bytesOf(JSON.stringify({ format: 'frustum-lab', version: 1, camera: { projection: { far } } }));
const farOnDisk = () => disk[PATH] && JSON.parse(Buffer.from(disk[PATH])).camera.projection.far;
const setFar = (far) =>
  edit((now) => ({ ...now, camera: { ...now.camera, projection: { ...now.camera.projection, far } } }));
const said = () => notices.value.map(({ text }) => text).join('\n');

async function startWith(far) {
  disk[PATH] = fileWith(far);
  takeUp(await readDocument(PATH), PATH);
  await recovery.keep(null);
}

/** The autosave runs, and a new run begins with the folder as the old one left it. */
async function crash() {
  vi.advanceTimersByTime(1000);
  await recovery.writing;
  recovery = new Recovery(folder);
  const elsewhere = { ...(await readDocument('lesson:pinhole')) };
  takeUp(elsewhere, null, true);
}

test('in any run of edits, saves, outside changes and crashes, nothing is replaced unasked', async () => {
  const action = fc.record({
    act: fc.constantFrom('edit', 'save', 'open', 'rewrite', 'checkout', 'touch', 'delete', 'crash'),
    agrees: fc.boolean(),
    pick: fc.nat(9),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 8, maxLength: 25 }), async (actions) => {
      let next = 100;
      await startWith(next);
      // What a user would say: what is showing, the bytes that it came from, and whether it has been changed since.
      let [shown, base, isEdited] = [next, disk[PATH], false];
      const earlier = [base];
      const differs = () => !!disk[PATH] && !Buffer.from(disk[PATH]).equals(base);
      const takeDisk = () => ([shown, base, isEdited] = [farOnDisk(), disk[PATH], false]);
      for (const { act, agrees, pick } of actions) {
        [answers, asked] = [['Save', ...(agrees ? ['Replace it'] : [])], []];
        const [before, conflicts] = [disk[PATH], differs()];
        if (act === 'edit') [shown, isEdited] = [++next, setFar(next) ?? true];
        if (act === 'save' || (act === 'open' && before)) {
          const writes = act === 'save' || isEdited;
          await (act === 'save' ? save({ choosePlace: false }) : openPath(PATH));
          expect(asked.some((text) => text.includes('changed on disk'))).toBe(writes && conflicts);
          if (writes && (agrees || !conflicts)) expect(farOnDisk()).toBe(shown);
          else expect(disk[PATH]).toBe(before);
          if (agrees || !conflicts) takeDisk();
          earlier.push(disk[PATH]);
        }
        if (act === 'rewrite') disk[PATH] = fileWith(++next);
        if (act === 'checkout') disk[PATH] = earlier[pick % earlier.length];
        if (act === 'delete') delete disk[PATH];
        if (act === 'crash' && isEdited) {
          await crash();
          if (agrees) disk[PATH] = fileWith(++next);
          const offers = await recovery.list();
          expect(offers.map(({ name }) => name)).toEqual(['a.frustum']);
          await restoreWork(offers[0]);
        }
        notices.value = notices.value.filter(({ kind }) => kind !== 'done');
        const reloads = differs() && !isEdited;
        await lookAtDisk();
        if (reloads) takeDisk();
        expect({
          far: scene.value.camera.projection.far,
          isUnsaved: isUnsaved.value,
          isGone: said().includes('no longer on disk'),
          saysChanged: said().includes('changed on disk'),
        }).toEqual({
          far: shown,
          isUnsaved: isEdited || !disk[PATH],
          isGone: !disk[PATH],
          saysChanged: reloads || differs(),
        });
      }
    }),
    { numRuns: 40 },
  );
});

test('after two crashes both copies are offered, the newer first, and a cut-off one hides neither', async () => {
  newFolder();
  for (const far of [21, 22]) {
    await startWith(20);
    setFar(far);
    await crash();
  }
  const [first] = readdirSync(folder);
  writeFileSync(join(folder, '9999999999999-cut.json'), readFileSync(join(folder, first)).subarray(0, 60));
  offerRecoveries(await recovery.list());
  const offered = notices.value.filter(({ topic }) => topic === 'recovery');
  expect(offered.map(({ text }) => text.replace(/(on|from) .*\d.*?(\.$| is)/, '…'))).toEqual([
    '“a.frustum” was left with unsaved work …',
    '“a.frustum” was left with unsaved work …',
    'A copy of unsaved work … damaged, and cannot be restored.',
  ]);
  await offered[0].actions.Restore();
  expect(scene.value.camera.projection.far).toBe(22);
  offerRecoveries([]);
});

test('a copy that version 1 left is restored, and does not replace its file unasked', async () => {
  newFolder();
  await startWith(20);
  const record = readFileSync(join(__dirname, '../../shared/testing/formats/version-1-recovery.json'));
  writeFileSync(join(folder, '1700000000000-77.json'), record);
  await restoreWork((await recovery.list())[0]);
  [answers, asked] = [[], []];
  await save({ choosePlace: false });
  expect([scene.value.camera.projection.near, farOnDisk(), asked]).toEqual([
    1.25,
    20,
    [expect.stringContaining('may have changed on disk')],
  ]);
});

test('a recovery folder that cannot be written is reported, and does not hold the window open', async () => {
  newFolder();
  writeFileSync(join(folder, 'file'), '');
  recovery = new Recovery(join(folder, 'file', 'recovery'));
  await startWith(20);
  setFar(30);
  vi.advanceTimersByTime(1000);
  await vi.waitUntil(() => said().includes('No copy of your unsaved work can be kept'));
  const close = vi.spyOn(REQUESTS, 'close');
  answers = ['Don’t save'];
  await closeWindow();
  expect(close).toHaveResolved();
});
