import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleSlides } from '../../scripts/sample-slides';
import { scratch } from './command-line';
import { run } from './exporting';

export const PAGES = [
  { title: 'Projection', lines: ['Week four'] },
  { title: 'The view transform', lines: ['Put the eye at the origin'] },
  { title: 'Homework', lines: ['Derive the matrix'] },
];

const ffmpeg = (source, path, ...flags) => run('ffmpeg', '-f', 'lavfi', '-i', source, ...flags, '-y', path);

/** Silence, with a tone of 20 ms that starts at `at`. */
export const writeClick = (path, seconds, at = 0.25) =>
  ffmpeg(`aevalsrc='between(t,${at},${at + 0.02})*0.9*sin(6283*(t-${at}))':d=${seconds}:s=44100`, path);

/** A folder with slides.pdf, green.jpg and voice.mp3. */
export async function materials() {
  const folder = scratch();
  writeFileSync(join(folder, 'slides.pdf'), await sampleSlides(PAGES));
  ffmpeg('color=0x00a000:s=400x300', join(folder, 'green.jpg'), '-frames:v', '1');
  writeClick(join(folder, 'voice.mp3'), 1);
  return (name) => join(folder, name);
}
