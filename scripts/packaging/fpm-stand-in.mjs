#!/usr/bin/env node
// Takes the arguments that electron-builder gives fpm, and packs the deb with dpkg-deb. Releases use the real fpm.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SWITCHES = ['--force', '--debug'];
const SCRIPTS = { postinst: '--after-install', postrm: '--after-remove' };
const FIELDS = {
  Package: '--name',
  Version: '--version',
  Architecture: '--architecture',
  Maintainer: '--maintainer',
  Depends: '-d',
  Recommends: '--deb-recommends',
  Homepage: '--url',
  Description: '--description',
};

const root = mkdtempSync(join(tmpdir(), 'deb-'));
try {
  const options = {};
  for (const args = process.argv.slice(2); args.length > 0;) {
    const argument = args.shift();
    if (!argument.startsWith('-')) {
      const [, source, target] = /(.*)=(.*)/.exec(argument);
      cpSync(source, join(root, target), { recursive: true, verbatimSymlinks: true });
    } else if (!SWITCHES.includes(argument)) (options[argument] ??= []).push(args.shift());
  }
  chmodSync(root, 0o755);
  mkdirSync(join(root, 'DEBIAN'));
  for (const [name, option] of Object.entries(SCRIPTS)) {
    cpSync(options[option][0], join(root, 'DEBIAN', name));
    chmodSync(join(root, 'DEBIAN', name), 0o755);
  }
  const lines = Object.entries(FIELDS).flatMap(([field, option]) =>
    options[option] ? `${field}: ${options[option].join(', ')}\n` : [],
  );
  writeFileSync(join(root, 'DEBIAN/control'), lines.join(''));
  execFileSync('dpkg-deb', ['--root-owner-group', '-Znone', '--build', root, options['--package'][0]]);
} finally {
  rmSync(root, { recursive: true });
}
