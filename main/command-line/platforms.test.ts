import { expect, test } from 'vitest';
import { causeIn, displayFlags, downloadEnvironment, executableIn, isOnWayland } from './electron-binary';
import { ownArguments } from './own-arguments';
import { whyNoSandbox } from './sandbox';

test.each([
  ['linux', '/opt/e', '/opt/e/electron'],
  ['win32', 'C:\\e', 'C:\\e\\electron.exe'],
  ['darwin', '/e', '/e/Electron.app/Contents/MacOS/Electron'],
])('an unpacked Electron is found on %s', (platform, folder, path) =>
  expect(executableIn(folder, { platform })).toBe(path),
);

test('a proxy is used, and a failed download keeps its cause', () => {
  expect(downloadEnvironment({ https_proxy: 'x' }).ELECTRON_GET_USE_PROXY).toBe('true');
  expect(downloadEnvironment({}).ELECTRON_GET_USE_PROXY).toBeUndefined();
  expect(causeIn('HTTPError: Response code 407\n  at x\nError: Electron failed to install correctly.')).toBe(
    'Response code 407',
  );
});

test('X11 is asked for where there is one, and Wayland is known for what it is', () => {
  const env = { XDG_SESSION_TYPE: 'wayland', WAYLAND_DISPLAY: 'w' };
  const flags = displayFlags({ platform: 'linux', env: { ...env, DISPLAY: ':0' } });
  expect([flags, displayFlags({ platform: 'linux', env })]).toEqual([['--ozone-platform=x11'], []]);
  const cases = [
    [[], '45.0.0'],
    [flags, '45.0.0'],
    [[], '37.1.0'],
  ];
  expect(cases.map(([argv, version]) => isOnWayland({ platform: 'linux', env, argv }, version))).toEqual([
    true,
    false,
    false,
  ]);
});

test('Ubuntu’s ban on user namespaces gives the remedy, unless Electron starts all the same', () => {
  const ubuntu = {
    isLinuxUser: true,
    setting: (name) => (name.includes('apparmor') ? '1' : undefined),
    abortOf: () =>
      'FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.',
  };
  expect(whyNoSandbox("/home/o'neil/e/electron", ubuntu)).toContain(
    "sudo chmod 4755 '/home/o'\\''neil/e/chrome-sandbox'",
  );
  for (const other of [{ isLinuxUser: false }, { setting: () => undefined }, { abortOf: () => undefined }])
    expect(whyNoSandbox('/e/electron', { ...ubuntu, ...other })).toBeNull();
});

test('the launcher’s -- and Chromium’s switches are not the user’s arguments', () => {
  const typed = ['export', 'lesson:lines', '-o', 'a.mp4'];
  expect(ownArguments(['app.exe', '--no-sandbox', '--', ...typed])).toEqual(typed);
  expect(ownArguments(['electron', '--ozone-platform=x11', process.cwd(), ...typed], process.cwd())).toEqual(
    typed,
  );
});
