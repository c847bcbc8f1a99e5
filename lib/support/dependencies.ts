/* eslint-disable @typescript-eslint/no-require-imports -- Loaded on first use, so that importing the library is quick. */
import { lazy } from './lazy';

export const loadAjv = lazy(() => (require('ajv/dist/2020') as typeof import('ajv/dist/2020')).default);
export const loadAjvFormats = lazy(() => (require('ajv-formats') as typeof import('ajv-formats')).default);
export const loadRegexpp = lazy(
  () => require('@eslint-community/regexpp') as typeof import('@eslint-community/regexpp'),
);
export const loadSequelize = lazy(() => require('sequelize') as unknown);
export const loadWords = lazy(() => require('lodash/words') as typeof import('lodash/words'));
