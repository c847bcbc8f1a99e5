import { VARIANT_NAMES, type Variant } from '../strategies/context';
import { aBoolean, anything, names, oneOf, rule, tableOf } from '../support/option-rules';
import { isView } from './views/view-link';

/** The part of a model to describe. */
export interface Selection {
  /** The scope whose attributes a fetched row has, given as to `Model.scope`. By default, the model's own. */
  scope?: string | object | null;
  /** The only attributes and associations to describe. */
  attributes?: readonly string[];
  /** The attributes and associations to leave out. An attribute is left out of included rows of this model too. */
  exclude?: readonly string[];
}

export interface SchemaOptions extends Selection {
  variant?: Variant;
  /** Adds the `x-sequelize` from which the model can be rebuilt to a `read` schema. */
  lossless?: boolean;
}

/** `omit` leaves a null out of a row's JSON, unless the schema that the model was built from allows it. */
export type Nulls = 'keep' | 'omit';

export interface SerializerOptions extends Selection {
  nulls?: Nulls;
}

export const SELECTION_RULES = { scope: anything, attributes: names, exclude: names };
export const SERIALIZER_RULES = { ...SELECTION_RULES, nulls: oneOf(['keep', 'omit']) };
export const VIEW_RULES = {
  ...SERIALIZER_RULES,
  variant: oneOf(VARIANT_NAMES),
  include: tableOf(rule('a view from getView', isView)),
  provided: names,
};
export const SCHEMA_RULES = { ...SELECTION_RULES, variant: oneOf(VARIANT_NAMES), lossless: aBoolean };
