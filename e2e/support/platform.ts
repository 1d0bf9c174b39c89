// A learning platform: scorm-again in the top window, with the package two frames below it.
import { expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { cli, ROOT, scratch } from './command-line';

/** Resolves to the folder that the package unpacks into. */
export function unpack(zip) {
  const folder = scratch();
  execFileSync('unzip', ['-q', zip, '-d', folder]);
  return folder;
}

export function exportPackage(...args) {
  const zip = join(scratch(), 'homework.zip');
  expect(cli(['course', '--scorm', '-o', zip, ...args])).toMatchObject({ status: 0 });
  return unpack(zip);
}

const FRAME = 'style="position:fixed;inset:0;width:100%;height:100%;border:0"';

/** `launch` starts a visit from what was last committed. While `isDown`, commits fail. */
const PLAYER = `<!doctype html><link rel="icon" href="data:,"><body><script src="scorm12.js"></script><script>
  var records = {}, calls = [], refusals = [], isDown = false;
  function leave() { document.querySelector('iframe')?.remove(); }
  function launch(id, hash = '', core = {}) {
    leave();
    const api = new Scorm12API({ logLevel: 5 });
    const { suspend_data = '', core: { lesson_status, lesson_location } = {}, interactions } = records[id] ?? {};
    api.loadFromJSON({ suspend_data, interactions, core: { student_id: id, lesson_status, lesson_location, ...core } }, 'cmi');
    window.API = Object.fromEntries(['Initialize', 'Finish', 'GetValue', 'SetValue', 'Commit', 'GetLastError'].map((name) => [
      'LMS' + name,
      (...args) => {
        calls.push(name);
        if (isDown && name === 'Commit') return 'false';
        const result = api['LMS' + name](...args);
        if (api.LMSGetLastError() !== '0') refusals.push([name, ...args].join(' '));
        if (name === 'Commit') records[id] = api.renderCMIToJSONObject().cmi;
        return result;
      },
    ]));
    document.body.insertAdjacentHTML('beforeend', '<iframe ${FRAME} src="inner?' + encodeURIComponent(hash) + '"></iframe>');
  }
</script>`;

export async function servePlatform(folder) {
  const server = createServer(({ url }, response) => {
    const [path, query = ''] = url.split('?');
    const body = {
      '/': () => PLAYER,
      '/inner': () =>
        `<!doctype html><iframe ${FRAME} src="index.html${decodeURIComponent(query)}"></iframe>`,
      '/scorm12.js': () => readFileSync(join(ROOT, 'node_modules/scorm-again/dist/scorm12.js')),
      '/index.html': () => readFileSync(join(folder, 'index.html')),
    }[path];
    const type = path.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body?.());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return { url: `http://127.0.0.1:${server.address().port}/`, stop };
}
