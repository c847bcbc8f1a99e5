import { VARIANTS } from '../../generator/properties/variants';
import { type ModelClass, asModel } from '../../sequelize/internals';
import { schemaNameOf } from '../../sequelize/read-model';
import { SchemaError } from '../../support/errors';

const CLASHING_SCHEMA = /^base#\/(?:components\/schemas|definitions|\$defs)\/([^/]+)$/;

function remedyFor(schema: string, all: readonly ModelClass[], chosen: readonly ModelClass[]): string {
  const model = all.find((one) =>
    Object.values(VARIANTS).some(({ suffix }) => schemaNameOf(asModel(one)) + suffix === schema),
  );
  if (!model) return 'A generated schema has this name too. Rename it in the base document.';
  const remedy = chosen.includes(model)
    ? `Leave the model out with --exclude ${model.name}, or rename the schema in the base document.`
    : 'It is left out, but another model refers to it. Leave that one out too, or rename the schema in the base document.';
  return `The model ${model.name} has a schema of this name too. ${remedy}`;
}

/** Words a clash with the base document in terms of the command's flags. Any other error stays as it is. */
export function withCommandRemedy(
  error: unknown,
  baseFile: string,
  all: readonly ModelClass[],
  chosen: readonly ModelClass[],
): unknown {
  const { code, path = '' } = Object(error) as Partial<SchemaError>;
  if (code !== 'name-clash' || !path.startsWith('base#')) return error;
  const [, schema] = CLASHING_SCHEMA.exec(path) ?? [];
  const remedy =
    schema === undefined
      ? 'The base document has this already. Remove it there, move the generated paths with --prefix, or leave the model out with --exclude.'
      : remedyFor(schema, all, chosen);
  return new SchemaError(code, baseFile + path.slice('base'.length), remedy, { cause: error });
}
