import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import { filterKeywords } from '../../json-schema/keywords';
import { lowerWords, upperFirst } from '../../support/text';
import { Draft06Strategy } from './draft-06-strategy';
import type { OutlinedModel, OutlinedProperty } from './model-outline';

function writeProperties(properties: readonly OutlinedProperty[], parentId: string): Record<string, Schema> {
  return Object.fromEntries(properties.map((property) => [property.name, writeProperty(property, parentId)]));
}

function writeRows({ target, isToMany }: NonNullable<OutlinedProperty['association']>, id: string): Schema {
  const row: Schema = target.properties
    ? { type: 'object', properties: writeProperties(target.properties, id) }
    : { $ref: target.href };
  return isToMany ? { type: 'array', items: row } : row;
}

function writeProperty({ name, memberName, schema, association }: OutlinedProperty, parentId: string): Schema {
  const $id = `${parentId}/properties/${encodeURIComponent(name)}`;
  const { properties, ...start } = association
    ? writeRows(association, $id)
    : filterKeywords(schema, (keyword) => ['type', 'examples', 'enum'].includes(keyword));
  const written: Schema = { ...start, $id, title: upperFirst(lowerWords(memberName).join(' ')), ...schema };
  if (properties) written.properties ??= properties;
  if (written.enum) written.examples = [...new Set([...(written.examples ?? []), ...written.enum])];
  return written;
}

/**
 * Writes the layout of sequelize-to-json-schema, which is for documentation: it has no `required`, null or lengths.
 * If a call names a variant, the schema is exact, and in draft-06.
 *
 * @example
 * new SchemaFactory({ strategy: 'classic', hrefBase: 'https://example.com/schemas' });
 */
export class ClassicStrategy extends Draft06Strategy {
  override readonly name: string = 'classic';

  override writeOutline({ singularName, href, properties = [] }: OutlinedModel): JsonSchema {
    const { $schema } = this.writeRoot({}, undefined, undefined) as Schema;
    const title = upperFirst(singularName.toLowerCase());
    return { title, $id: href, type: 'object', $schema, properties: writeProperties(properties, '') };
  }
}
