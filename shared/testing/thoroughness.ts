/** `npm test -- --all` sets this. Without it the slowest tests take a sample, to keep the run short. */
export const IS_THOROUGH = process.env.TEST_ALL === '1';
