import type { JsonSchema } from '../../json-schema/json-schema';

/** A model as a reader sees it: names and usual types, without `required`, null or lengths. */
export interface OutlinedModel {
  readonly singularName: string;
  /** The address of the model's own schema. */
  readonly href: string;
  /** In the order of their names. An associated model that is only referred to has none. */
  properties?: OutlinedProperty[];
}

export interface OutlinedProperty {
  /** The name in JSON. */
  readonly name: string;
  /** The name on the model. */
  readonly memberName: string;
  /** The type and the listed values, with the user's keywords as they were written. */
  readonly schema: JsonSchema;
  readonly association?: { readonly target: OutlinedModel; readonly isToMany: boolean };
}
