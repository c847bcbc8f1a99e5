export { LANGUAGES, type Language } from './sources-options';
