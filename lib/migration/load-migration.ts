import { lazy } from '../support/lazy';

/** Migrations are written during development, so a running application never needs this code. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Loaded on first use.
export const loadMigration = lazy(() => require('./get-migration') as typeof import('./get-migration'));
