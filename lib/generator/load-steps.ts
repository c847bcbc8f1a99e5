import { lazy } from '../support/lazy';

/** The steps from models to schemas are a third of the library, so they are loaded on first use. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Loaded on first use.
export const loadSteps = lazy(() => require('./steps') as typeof import('./steps'));
