import { lazy } from '../support/lazy';

/** The way from schemas to models is a third of the library, which an application that only describes models never needs. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Loaded on first use.
export const loadPipeline = lazy(() => require('./pipeline') as typeof import('./pipeline'));
