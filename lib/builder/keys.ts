import type { AttributeRole } from '../description/model-description';
import type { Build } from './build';
import { type Draft, type PropertySource, keysOf } from './draft';

const KEY_TYPES: readonly unknown[] = ['string', 'integer', 'number'];

/** The property to take for the primary key, where the document names none. */
export function guessKey(properties: readonly PropertySource[], build: Build): PropertySource | undefined {
  if (properties.some(({ extension }) => extension.fields.primaryKey === true)) return undefined;
  const id = properties.find(({ key }) => key === 'id') ?? properties.find(({ key }) => key.toLowerCase() === 'id');
  if (!id || id.extension.fields.primaryKey === false) return undefined;
  const isScalar = KEY_TYPES.includes(id.flat.type) || id.flat.format === 'int64' || id.extension.type !== undefined;
  // Where `id` is required and nullable, null is one of its values, which no key can hold.
  if (isScalar && !(id.required && build.flattener.acceptsNull(id.schema))) return id;
  build.warn(
    'adapted-column',
    id.path,
    'A primary key cannot hold all of its values, so it is a plain column, and the key is rowId.',
  );
  return undefined;
}

/** Leaves the model with exactly the key that it should have. */
export function settleKey(draft: Draft, guessed: PropertySource | undefined): void {
  const keys = keysOf(draft);
  const overruled =
    keys.length > 1 ? keys.find(({ property }) => guessed !== undefined && property === guessed) : undefined;
  // A mixin chose another key.
  if (overruled) {
    overruled.attribute = {
      ...overruled.attribute,
      primaryKey: false,
      autoIncrement: false,
      allowNull: !guessed?.required,
    };
  }
  draft.hasOwnKey = keysOf(draft).length === 1;
  if (keys.length > 0 || draft.extension?.attributes) return;
  const name = draft.members.claim(draft.members.has('id') ? 'rowId' : 'id');
  const attribute = {
    name,
    type: { key: 'INTEGER' },
    allowNull: false,
    primaryKey: true,
    autoIncrement: true,
    validators: [],
    implicit: name === 'id',
  };
  draft.columns.unshift({ attribute });
}

/**
 * Has Sequelize keep the timestamps that the schema has. It overwrites `updatedAt` and hides rows with a `deletedAt`,
 * so `updated_at` and `deletedAt`, which descriptions use for other systems' data too, count only if they are read-only.
 */
export function settleTimestamps(draft: Draft, build: Build): void {
  const { timestamps, paranoid, attributes } = draft.extension ?? {};
  if (timestamps === false || attributes) return;
  const assign = (role: AttributeRole, demanded: boolean): boolean => {
    const column = draft.columns.find(({ attribute, property }) => {
      if (attribute.type.key !== 'DATE' || property?.key.replace('_at', 'At') !== role) return false;
      return (
        demanded ||
        property.flat.readOnly === true ||
        (property.key === role && role !== 'deletedAt' && !build.flattener.acceptsNull(property.schema))
      );
    });
    if (column) column.attribute = { ...column.attribute, role };
    else if (demanded) {
      draft.columns.push({
        attribute: {
          name: draft.members.claim(role),
          type: { key: 'DATE' },
          allowNull: role === 'deletedAt',
          role,
          validators: [],
        },
      });
    }
    return column !== undefined || demanded;
  };
  const found = [assign('createdAt', timestamps === true), assign('updatedAt', timestamps === true)];
  if (paranoid ?? found.includes(true)) assign('deletedAt', paranoid === true);
}
