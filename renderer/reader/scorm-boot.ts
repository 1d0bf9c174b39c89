// An assignment's page greets the platform before the reader is even unpacked, and takes its leave however soon it is left.
import { findApi, Platform } from '../host/scorm';
import { runPart, showFailure } from './parts';

const platform = new Platform(findApi(window));
Object.assign(window, { frustumLabPlatform: platform });

addEventListener('pagehide', () => platform.finish());
// A page that Back brings out of the browser's cache has finished its visit, and needs a new one.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
addEventListener('online', () => platform.send());
// A phone may end a hidden page without a word.
document.addEventListener('visibilitychange', () => document.hidden && platform.send());

runPart('reader').catch(showFailure);
