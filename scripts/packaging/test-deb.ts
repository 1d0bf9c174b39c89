import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run, runScript } from '../project';
import { ensureSystemPackages } from '../system-packages';

/** Builds the deb twice over, as one release and the next, and lives with it in a fresh Debian as a user would. */
runScript(async () => {
  assert.equal(process.getuid?.(), 0, 'Making a Debian root needs root: sudo npm run test:deb');
  ensureSystemPackages(['debootstrap']);
  const folder = mkdtempSync(join(tmpdir(), 'frustum-deb-'));
  const root = join(folder, 'root');
  try {
    run('debootstrap', ['--variant=minbase', 'bookworm', root, ...process.argv.slice(2)]);
    for (const [name, flags] of Object.entries({
      first: [],
      next: ['--built', '-c.extraMetadata.version=99.0.0'],
    })) {
      const output = join(folder, name);
      run('npm', ['run', 'package', '--', '--linux', 'deb', `-c.directories.output=${output}`, ...flags]);
      const [deb, ...others] = readdirSync(output).filter((file) => file.endsWith('.deb'));
      assert.deepEqual(others, []);
      copyFileSync(join(output, deb), join(root, `${name}.deb`));
    }
    copyFileSync(join(ROOT, 'assets/lessons/lines.frustum'), join(root, 'lines.frustum'));
    copyFileSync(join(__dirname, 'live-with-deb.sh'), join(root, 'live-with-deb.sh'));
    // In namespaces of its own, its mounts and its processes end with it.
    const enter =
      'mount --rbind /dev "$0/dev" && mount -t proc proc "$0/proc" && exec chroot "$0" bash /live-with-deb.sh';
    const { status } = spawnSync('unshare', ['--mount', '--pid', '--fork', 'sh', '-c', enter, root], {
      stdio: 'inherit',
    });
    assert.equal(status, 0, 'The deb failed its test');
    const video = join(root, 'home/lecturer/lines.mp4');
    const shown = [
      '-v',
      'error',
      '-count_frames',
      '-show_entries',
      'stream=codec_name,nb_read_frames',
      '-of',
      'csv=p=0',
    ];
    assert.equal(execFileSync('ffprobe', [...shown, video], { encoding: 'utf8' }).trim(), 'h264,10');
    assert.ok(!existsSync(join(root, 'opt/frustum-lab')));
    console.log('The deb passed its test');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
