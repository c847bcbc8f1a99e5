import type { AssociationDescription, ModelDescription } from '../description/model-description';
import { type UnknownRecord, put, withoutUndefined } from '../support/objects';
import { type AttributeSpelling, writeAttribute } from './write-attribute';

export function writeAttributes(model: ModelDescription, spelling: AttributeSpelling): Record<string, UnknownRecord> {
  const attributes: Record<string, UnknownRecord> = {};
  for (const attribute of model.attributes) put(attributes, attribute.name, writeAttribute(attribute, spelling));
  return attributes;
}

function timestampOptions({ attributes }: ModelDescription): UnknownRecord {
  const option = (role: string): string | false | undefined => {
    const name = attributes.find((attribute) => attribute.role === role)?.name ?? false;
    return name === role ? undefined : name;
  };
  const [createdAt, updatedAt, deletedAt] = [option('createdAt'), option('updatedAt'), option('deletedAt')];
  const version = option('version') ?? true;
  const paranoid = deletedAt !== false;
  const timestamps = paranoid || createdAt !== false || updatedAt !== false;
  return {
    timestamps,
    ...(timestamps && { createdAt, updatedAt, paranoid, deletedAt: deletedAt || undefined }),
    version: version || undefined,
  };
}

/** The options of `Model.init`, but for `sequelize`. Nested values are those of the description, not copies. */
export function writeOptions(model: ModelDescription, spelling: AttributeSpelling): UnknownRecord {
  return withoutUndefined({
    modelName: model.name,
    tableName: model.tableName,
    schemaName: model.schemaName,
    ...timestampOptions(model),
    ...model.options,
    indexes: model.indexes.length > 0 ? model.indexes : undefined,
    validate: model.validators.length > 0 ? spelling.validators(model.validators) : undefined,
  });
}

/** The same, with every option spelled out through which the `define` defaults of an instance could change the table. */
export function writePinnedOptions(model: ModelDescription, spelling: AttributeSpelling): UnknownRecord {
  const options = writeOptions(model, spelling);
  const timestamps = options.timestamps ? ['createdAt', 'updatedAt', ...(options.paranoid ? ['deletedAt'] : [])] : [];
  for (const role of timestamps) options[role] ??= role;
  options.version ??= false;
  options.underscored ??= false;
  options.schema ??= '';
  return options;
}

/** Whether Sequelize would add an `id` that the model is not meant to have. */
export function isKeyless(model: ModelDescription): boolean {
  return !model.attributes.some((attribute) => attribute.primaryKey);
}

/** The options of an association. Its keys and constraints are declared on the attributes, so it adds none. */
export function writeAssociation(
  association: AssociationDescription,
  findModel: (name: string) => unknown,
): UnknownRecord {
  const { through, throughScope } = association;
  return withoutUndefined({
    as: association.aliased ? association.name : undefined,
    through:
      through === undefined
        ? undefined
        : withoutUndefined({ model: findModel(through), unique: false, scope: throughScope }),
    foreignKey: association.foreignKey,
    otherKey: association.otherKey,
    sourceKey: association.sourceKey,
    targetKey: association.targetKey,
    constraints: association.constraints ? undefined : false,
    scope: association.scope,
    propertyName: association.propertyName,
  });
}
