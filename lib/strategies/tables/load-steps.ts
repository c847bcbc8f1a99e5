/* eslint-disable @typescript-eslint/no-require-imports -- Loaded on first use, so that importing the library is quick. */
import { lazy } from '../../support/lazy';

export const loadDesigner = lazy(() => require('./design-database') as typeof import('./design-database'));
export const loadInference = lazy(() => require('./inference/inference') as typeof import('./inference/inference'));
