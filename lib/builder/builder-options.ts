import type { FactoryOptions } from '../options';
import { aFunction, aString, anything, names } from '../support/option-rules';
import type { ModelBuilder } from './model-builder';

/** How to follow references into other documents. Nothing is ever fetched. */
export interface ReferenceOptions {
  /** The URI of the document, against which its relative references are resolved. */
  baseUri?: string;
  /** Gives the parsed document at a URI that a reference names, or undefined. */
  resolve?: (uri: string) => unknown;
}

/** The options of a call that makes the models of a whole document. */
export interface ModelsOptions extends ReferenceOptions {
  /** The names of the only schemas to make models of. A reference to any other is a JSON column. */
  only?: readonly string[];
}

/** The options of the builder of one model. */
export interface BuilderOptions extends FactoryOptions, ReferenceOptions {
  /** The model's name. By default the schema's name in `document`, its `title`, or the end of its `$id`. */
  name?: string;
  /** The document that the schema's references point into. */
  document?: object;
}

/** The factory's `createModelBuilder`. */
export type CreateBuilder = (schema: object, options: BuilderOptions) => ModelBuilder;

const REFERENCE_RULES = { baseUri: aString, resolve: aFunction };

export const MODELS_RULES = { ...REFERENCE_RULES, only: names };
export const BUILDER_RULES = { ...REFERENCE_RULES, name: aString, document: anything };
