import { app, BrowserWindow } from 'electron';

// The least Electron app there is: one window, of the app's own size, on the page that it is given.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
void app
  .whenReady()
  .then(() => new BrowserWindow({ width: 1600, height: 940 }).loadFile(process.env.BENCH_PAGE ?? ''));
