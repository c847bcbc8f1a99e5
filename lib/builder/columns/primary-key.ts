import type { AttributeDescription } from '../../description/model-description';
import { type Schema, listedValues } from '../../json-schema/json-schema';
import type { Mutable } from '../../support/objects';
import { isInteger, isText } from '../../types/data-type';
import type { BuildContext } from '../build-context';
import type { PropertySource } from '../input/property-source';
import { type PendingModel, keysOf } from '../pending-model';

const KEY_TYPES: readonly unknown[] = ['string', 'integer', 'number'];

/** The property to take for the primary key, where the document names none. */
export function guessKey(
  properties: readonly PropertySource[],
  designed: string | undefined,
  build: BuildContext,
): PropertySource | undefined {
  if (properties.some(({ extension }) => extension.fields.primaryKey === true)) return undefined;
  const id =
    properties.find(({ key }) => key === (designed ?? 'id')) ??
    properties.find(({ key }) => key.toLowerCase() === 'id');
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
export function settleKey(model: PendingModel, guessed: PropertySource | undefined): void {
  const keys = keysOf(model);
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
  model.hasOwnKey = keysOf(model).length === 1;
  if (keys.length > 0 || model.extension?.attributes) return;
  const name = model.members.claim(model.members.has('id') ? 'rowId' : 'id');
  const attribute = {
    name,
    type: { key: 'INTEGER' },
    allowNull: false,
    primaryKey: true,
    autoIncrement: true,
    validators: [],
    implicit: name === 'id',
  };
  model.columns.unshift({ attribute });
}

/** Lets a key get a value where a row brings none, if such a value can pass the schema. */
export function generateKey(
  attribute: Mutable<AttributeDescription>,
  { flat, required, path }: PropertySource,
  build: BuildContext,
): void {
  const isFree =
    !listedValues(flat) && !attribute.validators.some(({ kind, name }) => kind === 'schema' || name === 'is');
  if (isInteger(attribute.type) && isFree && (flat.minimum ?? 0) <= 1 && (flat.exclusiveMinimum ?? 0) <= 0) {
    attribute.autoIncrement = true;
    attribute.default = undefined;
  } else if (
    attribute.type.key === 'UUID' ||
    (isText(attribute.type) && isFree && (!required || flat.readOnly) && (flat.maxLength ?? 36) >= 36)
  ) {
    attribute.default ??= { kind: 'generated', name: 'UUIDV4' };
  } else if (!required && !attribute.default) {
    build.warn(
      'adapted-column',
      path,
      'It is the primary key, and no value can be generated for it, so a row must bring one.',
    );
  }
}

/** Descriptions written from JavaScript say `number` for every id. */
export function asKeySchema({ flat, path, extension }: PropertySource, build: BuildContext): Schema {
  if (flat.type !== 'number' || extension.type) return flat;
  build.warn('adapted-column', path, 'It is the primary key, so it is a BIGINT that refuses fractions.');
  return { ...flat, type: 'integer', format: 'int64' };
}
