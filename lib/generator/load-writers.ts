import { lazy } from '../support/lazy';

/** The way from models to schemas is a third of the library, and is loaded when it is first taken. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Loaded on first use.
export const loadWriters = lazy(() => require('./writers') as typeof import('./writers'));
