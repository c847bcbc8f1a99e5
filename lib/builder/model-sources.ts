import { SchemaError, describeValue } from '../support/errors';
import { isPlainObject, isRecord } from '../support/objects';
import { type BuildContext, withOptions } from './build-context';
import { type ObjectSchema, readUnnamedSchema } from './input/object-schemas';
import type { ModelBuilder } from './model-builder';
import type { ModelSource } from './pending-model';

/** Gets a schema's builder from the factory, whose hook may have changed the schema, the name and other options. */
export function withBuilder(
  schema: ObjectSchema,
  builderFor: (schema: object, name: string) => ModelBuilder,
  build: BuildContext,
): ModelSource {
  const written = isPlainObject(schema.written) ? schema.written : { ...(schema.written as object) };
  const builder = builderFor(written, schema.key);
  if (!isRecord(builder) || !('describeModel' in builder)) {
    const message = `Expected a ModelBuilder, got ${describeValue(builder)}. Return new ModelBuilder(schema, options).`;
    throw new SchemaError('invalid-option', 'createModelBuilder', message);
  }
  const { name = schema.key } = builder.options;
  const changed =
    builder.schema === written
      ? undefined
      : readUnnamedSchema(schema.key, { ...schema.at, node: builder.schema }, build);
  return {
    ...(changed ?? schema),
    definitions: schema.definitions,
    builder,
    build: withOptions(build, builder.options),
    givenName: name === schema.key ? undefined : name,
  };
}

/** A join model starts as a schema without properties. Its keys come with the association at `path`. */
export function joinSchema(name: string, path: string, build: BuildContext): ObjectSchema {
  return readUnnamedSchema(name, { ...build.input.root, node: { type: 'object', properties: {} }, path }, build);
}
