import type { AttributeDescription } from '../../description/model-description';
import { readDataType } from '../../sequelize/read-data-type';
import { unknownName } from '../../support/suggest';
import { type DataTypeDescription, TYPE_KEYS } from '../../types/data-type';
import { parseType } from '../../types/type-notation';
import type { ModelContext } from '../model-context';
import { entriesFor } from './per-model';

/** A property that is no attribute of the model, described as a VIRTUAL. */
export interface Computed {
  readonly attribute: AttributeDescription;
  /** Whether `virtualProperties` declares it, and so names it without the mapper. */
  readonly isDeclared: boolean;
}

function declaredType(type: string | object, path: string): DataTypeDescription {
  if (typeof type !== 'string') return readDataType(type);
  if (type === 'ARRAY' || type === 'ENUM') return { key: type === 'ENUM' ? 'TEXT' : 'ARRAY' };
  const parsed = parseType(type.replace(' PRECISION', ''));
  if (!parsed) throw unknownName('data type', type, TYPE_KEYS, path);
  return parsed;
}

/** The aliases that a scope selects, `getterMethods`, and `virtualProperties`. */
export function findComputed({ description, settings, projection }: ModelContext): Computed[] {
  const declared = entriesFor(settings.virtualProperties, description) ?? {};
  const untyped = [
    ...new Set([
      ...projection.computed.map(([, alias]) => alias),
      ...Object.keys(description.options.getterMethods ?? {}),
    ]),
  ].filter(
    (name) => !Object.hasOwn(declared, name) && !description.attributes.some((attribute) => attribute.name === name),
  );
  return [
    ...untyped.map((name) => ({
      attribute: { name, type: { key: 'VIRTUAL' }, allowNull: true, validators: [] },
      isDeclared: false,
    })),
    ...Object.entries(declared).map(([name, { type, allowNull, ...annotation }]) => ({
      attribute: {
        name,
        type: { key: 'VIRTUAL', element: declaredType(type, `virtualProperties.${description.name}.${name}`) },
        allowNull: allowNull === true,
        validators: [],
        annotation,
      },
      isDeclared: true,
    })),
  ];
}
