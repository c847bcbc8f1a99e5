import type {
  AssociationDescription,
  AttributeDescription,
  ValidatorDescription,
} from '../description/model-description';
import type { AttributeExtension, ModelExtension } from '../extension/read-extension';
import type { Schema } from '../json-schema/json-schema';
import type { UnknownRecord } from '../support/objects';
import type { MemberNames } from './names';

/** A property, with all that the document says of it. */
export interface PropertySource {
  readonly key: string;
  readonly path: string;
  /** As the user wrote it. */
  readonly written: UnknownRecord;
  readonly schema: Schema;
  /** With references and `allOf` merged in. */
  readonly flat: Schema;
  readonly required: boolean;
  readonly extension: AttributeExtension;
}

/** An attribute that is yet to be settled. */
export interface Column {
  attribute: AttributeDescription;
  /** Absent from keys and timestamps that the builder adds, and from stored attributes. */
  readonly property?: PropertySource;
  /** Whether it stays a column, even if it refers to a model. */
  readonly pinned?: boolean;
}

/** A model in the making. */
export interface Draft {
  /** The name of its schema, under which the model is returned. */
  readonly key: string;
  readonly name: string;
  readonly tableName: string;
  readonly path: string;
  readonly extension?: ModelExtension;
  readonly members: MemberNames;
  columns: Column[];
  readonly associations: AssociationDescription[];
  readonly validators: ValidatorDescription[];
  readonly options: UnknownRecord;
  /** Whether its schema names its key, so that a reference to it can be an association. */
  hasOwnKey: boolean;
  /** Set on a join model that no schema describes. */
  readonly isAdded?: boolean;
}

export function keysOf({ columns }: Draft): Column[] {
  return columns.filter(({ attribute }) => attribute.primaryKey);
}
