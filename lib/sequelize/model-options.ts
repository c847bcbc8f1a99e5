import type {} from 'sequelize';

// The options that this package reads from a model's definition. Generated source declares the same.
declare module 'sequelize' {
  interface ColumnOptions {
    /** Keywords to merge over the generated ones. */
    jsonSchema?: object;
    /** The attribute's name in JSON. */
    propertyName?: string;
    /** Says that the getter of this BIGINT gives a number where that is exact. */
    readsAsNumber?: boolean;
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Merged declarations must repeat the parameter.
  interface ModelOptions<M> {
    /** Keywords for the model's schemas, and for their properties by name. */
    jsonSchema?: object;
    /** The model's name in documents. */
    schemaName?: string;
  }

  interface AssociationOptions {
    /** The association's name in JSON. */
    propertyName?: string;
  }
}
