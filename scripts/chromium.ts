import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from '@playwright/test';

/** The system's Chromium, or the one that CHROMIUM names. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath:
      process.env.CHROMIUM ??
      ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']
        .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
        .find(existsSync),
    args: [
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
