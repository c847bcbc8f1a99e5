import type { Database } from '../../dialects/database';
import type { Schema } from '../../json-schema/json-schema';
import type { BinaryForm, StrategyContext, Variant } from '../context';

/** What a strategy knows when it describes an attribute. */
export interface AttributeContext extends StrategyContext, Database {
  /** The name of the model. */
  readonly model: string;
  readonly variant: Variant;
  readonly binary: BinaryForm;
}

const NO_DATABASE = 'virtual';

/** The context for the return type of a VIRTUAL, whose values never meet the database. */
export function virtualContext(context: AttributeContext): AttributeContext {
  return Object.create(context, { dialect: { value: NO_DATABASE } }) as AttributeContext;
}

export function isStored({ dialect }: AttributeContext): boolean {
  return dialect !== NO_DATABASE;
}

/** What a strategy knows when it makes a column of a property. */
export interface PropertyContext extends StrategyContext, Database {
  /** The name of the model. */
  readonly model: string;
  /** The name of the property. */
  readonly name: string;
  /** Whether the column is a key or unique. */
  readonly indexed: boolean;
  /** Whether `tables` infers the design, which allows closer types than `'all'` gives. */
  readonly isInferred?: boolean;
  readonly binary: BinaryForm;
  /** A subschema such as `items`, with its references and `allOf` merged in. Its `type` leaves null out. */
  resolve(schema: Schema): Schema;
  acceptsNull(schema: Schema): boolean;
}
