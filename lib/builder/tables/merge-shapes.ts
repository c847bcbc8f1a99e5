import { isDeepStrictEqual } from 'node:util';
import type { ModelExtension } from '../../extension/read-extension';
import type { OperationOutline } from '../../strategies/tables/api-outline';
import type { TableDesign } from '../../strategies/tables/table-design';
import { getOrAdd } from '../../support/objects';
import { lowerWords } from '../../support/text';
import type { BuildContext } from '../build-context';
import { mergeAttributeExtensions, mergeModelExtensions } from '../input/merge-extensions';
import type { ObjectSchema } from '../input/object-schemas';
import type { PropertySource } from '../input/property-source';
import { loosestSchema } from './loosest-schema';

/** One of a table's schemas, and how the API uses it. */
interface Shape {
  readonly properties: ReadonlyMap<string, PropertySource>;
  readonly isRequest: boolean;
  readonly isResponse: boolean;
  /** Whether it only changes a row that exists, so that what it lacks need not be null. */
  readonly isUpdate: boolean;
}

/** The schemas that are bodies of requests, and whether each is only ever sent with PATCH or PUT. */
export function onlyUpdates(operations: readonly OperationOutline[]): Map<string, boolean> {
  const result = new Map<string, boolean>();
  for (const { method, requests } of operations) {
    for (const { schema } of requests) result.set(schema, method !== 'post' && result.get(schema) !== false);
  }
  return result;
}

function shapesOf(
  table: TableDesign,
  schemas: readonly ObjectSchema[],
  updates: ReadonlyMap<string, boolean>,
): Shape[] {
  const isUpdate = (name: string): boolean =>
    !table.responses.includes(name) &&
    (updates.get(name) ?? lowerWords(name).some((word) => ['update', 'patch', 'patched'].includes(word)));
  // Where no other body makes rows, the update does.
  const canCreate = table.requests.some((name) => !isUpdate(name));
  return schemas.map(({ key, properties }) => ({
    properties: new Map(properties.map((property) => [property.key, property])),
    isRequest: table.requests.includes(key),
    isResponse: table.responses.includes(key),
    isUpdate: canCreate && isUpdate(key),
  }));
}

/** The one property that takes the values of all its versions. The main shape's version comes first. */
function mergeProperty(
  versions: readonly PropertySource[],
  shapes: readonly Shape[],
  isKey: boolean,
  build: BuildContext,
): PropertySource {
  const first = versions[0] as PropertySource;
  const within = (chosen: readonly Shape[]): PropertySource[] =>
    chosen.flatMap(({ properties }) => properties.get(first.key) ?? []);
  const [requests, responses] = [
    shapes.filter(({ isRequest }) => isRequest),
    shapes.filter(({ isResponse }) => isResponse),
  ];
  const [isSent, isShown] = [
    within(requests).some(({ flat }) => !flat.readOnly),
    within(responses).some(({ flat }) => !flat.writeOnly),
  ];
  const readOnly = !isSent && (versions.some(({ flat }) => flat.readOnly) || (isShown && requests.length > 0));
  const writeOnly = !isShown && (versions.some(({ flat }) => flat.writeOnly) || (isSent && responses.length > 0));
  const required =
    !readOnly && shapes.every(({ properties, isUpdate }) => isUpdate || properties.get(first.key)?.required === true);
  const schema = loosestSchema(
    isKey ? versions.filter(({ flat }) => flat.type === first.flat.type) : versions,
    build.flattener,
  );
  return {
    ...first,
    // A body's null for the key asks for a new one.
    schema: isKey && build.flattener.acceptsNull(schema) ? first.schema : schema,
    flat: { ...build.flattener.resolve(schema), readOnly, writeOnly },
    required,
    showsNull: (isShown ? within(responses) : versions).some(({ showsNull }) => showsNull),
    extension: versions.map(({ extension }) => extension).reduce((all, next) => mergeAttributeExtensions(next, all)),
    versions,
  };
}

/** One schema with the properties of all the shapes of a table, in which a body of any of them can be stored. */
export function mergeShapes(
  table: TableDesign,
  schemas: readonly ObjectSchema[],
  updates: ReadonlyMap<string, boolean>,
  build: BuildContext,
): ObjectSchema {
  const main = schemas[0] as ObjectSchema;
  const key = table.key ?? 'id';
  // The key comes first, though it is often in the last part of an `allOf`.
  const versions = new Map<string, PropertySource[]>([[key, []]]);
  for (const property of schemas.flatMap(({ properties }) => properties)) {
    getOrAdd(versions, property.key, () => []).push(property);
  }
  const shapes = shapesOf(table, schemas, updates);

  const sharesRule = schemas.every(({ shape }) => isDeepStrictEqual(shape.rule, main.shape.rule));
  for (const { at } of sharesRule ? [] : schemas.filter(({ shape }) => shape.rule)) {
    const message = 'Other shapes of its table lack this rule on several properties, so the model does not check it.';
    build.warn('ignored-keyword', at.path, message);
  }
  return {
    ...main,
    shape: {
      ...main.shape,
      ...(!sharesRule && { rule: undefined, ruled: new Set<string>() }),
      isOpen: schemas.some(({ shape }) => shape.isOpen),
    },
    properties: [...versions].flatMap(([name, all]) =>
      all.length > 0 ? mergeProperty(all, shapes, name === key, build) : [],
    ),
    extension: schemas.reduceRight<ModelExtension | undefined>(
      (all, { extension }) => (extension ? mergeModelExtensions(all, extension) : all),
      undefined,
    ),
    definitions: schemas.flatMap(({ definitions }) => definitions),
  };
}
