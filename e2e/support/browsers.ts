// Firefox and WebKit behind one small face. Playwright's own builds of them cannot be downloaded everywhere.
import { expect } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { launch } from 'puppeteer-core';

const SIZE = { width: 1100, height: 700 };

export async function launchFirefox(preferences = {}) {
  return launch({
    browser: 'firefox',
    executablePath: String(execFileSync('which', ['firefox-esr'])).trim(),
    headless: false,
    defaultViewport: SIZE,
    extraPrefsFirefox: preferences,
  });
}

async function firefox(preferences) {
  const browser = await launchFirefox(preferences);
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    run: (work, ...args) => page.evaluate(work, ...args),
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function webkit() {
  const port = await freePort();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], { stdio: 'ignore' });
  const ask = async (method, path, body) => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await expect(() => ask('GET', '/status')).toPass();
  const { sessionId } = await ask('POST', '/session', { capabilities: {} });
  const post = (path, body) => ask('POST', `/session/${sessionId}/${path}`, body);
  const act = (type, actions) => post('actions', { actions: [{ id: type, type, actions }] });
  await post('window/rect', SIZE);
  return {
    goto: (url) => post('url', { url }),
    run: (work, ...args) => post('execute/sync', { script: `return (${work})(...arguments)`, args }),
    click: (x, y) =>
      act('pointer', [
        { type: 'pointerMove', x: Math.round(x), y: Math.round(y) },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    type: (text) =>
      act(
        'key',
        [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
      ),
    screenshot: async () => Buffer.from(await ask('GET', `/session/${sessionId}/screenshot`), 'base64'),
    close: () => ask('DELETE', `/session/${sessionId}`).finally(() => driver.kill()),
  };
}

export const BROWSERS = { Firefox: firefox, WebKit: webkit };
