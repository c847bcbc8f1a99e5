import type { IndexDescription } from '../../description/model-description';
import type { ModelNames } from '../../runtime/errors/model-issues';
import { unscopedModel } from '../../sequelize/scopes';
import { VARIANT_NAMES } from '../../strategies/context';
import type { ModelContext } from '../model-context';
import { selectProperties } from '../properties/select-properties';

function columnsOf({ fields }: IndexDescription): string[] {
  return fields.flatMap((field) => {
    const { name, attribute } = (typeof field === 'string' ? { name: field } : field) as Record<string, unknown>;
    const column = name ?? attribute;
    return typeof column === 'string' ? column : [];
  });
}

/** The names that an error may use for a model's attributes, and those that a client knows. */
export function modelNames(context: ModelContext): ModelNames {
  const { tableName, attributes, indexes, options } = context.description;
  // A later variant wins, as most errors are about a body.
  const keys = new Map(
    VARIANT_NAMES.flatMap((variant) => selectProperties(context, variant, { quiet: true })).map(
      ({ attribute, name }) => [attribute?.name, name],
    ),
  );
  const names = attributes.map(({ name, field = name }) => ({ name, column: field, key: keys.get(name) }));
  const uniqueKeys = Object.entries(options.uniqueKeys ?? {}).map(([name, key]) => ({ name, ...key }));
  return {
    model: unscopedModel(context.model),
    table: options.schema ? `${options.schema}${options.schemaDelimiter || '.'}${tableName}` : tableName,
    attributes: names,
    indexes: new Map([
      ['PRIMARY', names.filter((_, index) => attributes[index]?.primaryKey).map(({ column }) => column)],
      ...[...indexes, ...uniqueKeys].map((index): [string, string[]] => [index.name ?? '', columnsOf(index)]),
    ]),
  };
}
