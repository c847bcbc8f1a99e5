import type {
  AssociationDescription,
  AttributeDescription,
  IndexDescription,
  ModelDescription,
  ValidatorDescription,
} from '../description/model-description';
import { columnOf } from '../sequelize/naming';
import type { TableDesign } from '../strategies/tables/table-design';
import { safeIdentifier } from '../strategies/types/identifiers';
import type { UnknownRecord } from '../support/objects';
import type { BuildContext } from './build-context';
import type { ObjectSchema } from './input/object-schemas';
import type { PropertySource } from './input/property-source';
import type { ModelBuilder } from './model-builder';
import type { MemberNames } from './names';

/** A schema that is to become a model, with the builder that the factory gave for it. */
export interface ModelSource extends ObjectSchema {
  readonly builder: ModelBuilder;
  /** The context with that builder's options. */
  readonly build: BuildContext;
  /** The name that the builder was given, where it beats the schema's. */
  readonly givenName?: string;
  /** What the table strategy decided for it. */
  readonly table?: TableDesign;
  /** The name in the database, where the strategy found one. */
  readonly tableName?: string;
  /** Whether the strategy infers a design, rather than take the document word for word. */
  readonly isInferred: boolean;
  /** Set on a join model that no schema describes. */
  readonly isAdded?: boolean;
}

/** An attribute that may still change, or turn into an association. */
export interface PendingColumn {
  attribute: AttributeDescription;
  /** Absent from keys and timestamps that the builder adds, and from stored attributes. */
  readonly property?: PropertySource;
  /** Whether it stays a column, even if it refers to a model. */
  readonly pinned?: boolean;
}

/** A model whose columns are made, and whose associations are not yet. */
export interface PendingModel extends ModelSource {
  readonly name: string;
  readonly tableName: string;
  readonly members: MemberNames;
  columns: PendingColumn[];
  readonly associations: AssociationDescription[];
  /** Why it has each association, by name. */
  readonly reasons: Map<string, string>;
  readonly indexes: IndexDescription[];
  readonly validators: ValidatorDescription[];
  readonly options: UnknownRecord;
  /** Whether its schema names its key, so that a reference to it can be an association. */
  hasOwnKey: boolean;
}

export function keysOf({ columns }: PendingModel): PendingColumn[] {
  return columns.filter(({ attribute }) => attribute.primaryKey);
}

/** The attribute with its column named, where the option `underscored` names it otherwise than Sequelize would. */
function withField(attribute: AttributeDescription, model: PendingModel): AttributeDescription {
  const { settings, naming, instance } = model.build;
  if (!settings.underscored || !model.options.underscored || model.extension?.attributes) return attribute;
  const field = attribute.field ?? safeIdentifier(naming.field(attribute.name));
  return field === columnOf(attribute, model, instance) ? attribute : { ...attribute, field };
}

export function columnNameIn(model: PendingModel, attribute: AttributeDescription): string {
  return columnOf(withField(attribute, model), model, model.build.instance);
}

export function toModelDescription(model: PendingModel): ModelDescription {
  const { key, name, tableName, extension, columns, associations, indexes, validators, options } = model;
  const isNamedApart = key !== name && !extension?.attributes && !model.isAdded;
  return {
    name,
    schemaName: extension?.schemaName ?? (isNamedApart ? key : undefined),
    tableName,
    attributes: columns.map(({ attribute }) => withField(attribute, model)),
    associations,
    indexes,
    validators,
    options,
  };
}
