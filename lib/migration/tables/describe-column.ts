import { type AttributeDescription, type ModelDescription, isNullable } from '../../description/model-description';
import type { Capacity, ColumnDescription } from '../../description/table-description';
import { columnOf } from '../../sequelize/naming';
import { SchemaError, messageOf } from '../../support/errors';
import { capacityOf, isNumeric } from './capacity';
import type { Spelling } from './spelling';

/** Whether `sync()` puts an attribute's default into the table. Sequelize applies the others itself. */
export function hasTableDefault({ default: given }: AttributeDescription): boolean {
  return given?.kind === 'value' ? !given.inModel : given?.kind === 'opaque' && typeof given.value !== 'function';
}

function canonicalDefault(sql: string, capacity: Capacity): string | undefined {
  if (/^null$/i.test(sql)) return undefined;
  if (capacity.kind === 'boolean') return sql.replace(/^'?(true|1)'?$/i, 'TRUE').replace(/^'?(false|0)'?$/i, 'FALSE');
  if (isNumeric(capacity)) return sql.replace(/^'(-?[\d.]+)'$/, '$1').replace(/^(-?\d+)(?:\.0*|(\.\d*?)0*)$/, '$1$2');
  return /['"`]/.test(sql) ? sql : sql.toUpperCase();
}

export function describeColumn(
  model: ModelDescription,
  attribute: AttributeDescription,
  spelling: Spelling,
): ColumnDescription {
  try {
    const type = spelling.type(attribute.type);
    const canonicalType = spelling.canonicalType(type);
    const capacity = capacityOf(attribute.type, canonicalType);
    const { value } = (attribute.default ?? {}) as { value?: unknown };
    const defaultSql = hasTableDefault(attribute) ? spelling.value(value, attribute) : undefined;
    return {
      name: spelling.storedName(columnOf(attribute, model)),
      attribute,
      type,
      canonicalType,
      capacity,
      notNull: !isNullable(attribute),
      default: defaultSql,
      canonicalDefault: defaultSql && canonicalDefault(defaultSql, capacity),
      autoIncrement: attribute.autoIncrement || undefined,
      comment: attribute.comment || undefined,
    };
  } catch (cause) {
    const message = `Sequelize cannot write its type or its default as SQL: ${messageOf(cause)}. Correct the attribute.`;
    throw new SchemaError('invalid-model', `${model.name}.${attribute.name}`, message, { cause });
  }
}
