import { runPart, showFailure } from './parts';

runPart('reader').catch(showFailure);
