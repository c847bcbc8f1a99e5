import type { Database } from '../dialects/database';
import type { AttributeDescription } from '../description/model-description';
import { copierOf } from '../json-schema/copier';
import type { Schema } from '../json-schema/json-schema';
import { BUILT_IN_TYPES, BUILT_IN_VALIDATORS } from '../options';
import { ColumnIndex } from '../sequelize/column-index';
import { readAttribute } from '../sequelize/read-attribute';
import { getterMethodNames, rawAttributesOf, rolesOf } from '../sequelize/read-model';
import { hasProjection } from '../sequelize/scopes';
import type { Variant } from '../strategies/context';
import { STRATEGIES } from '../strategies/schema/registry';
import { type UnknownRecord, getOrAdd, put } from '../support/objects';
import type { SchemaWarning } from '../support/warnings';
import type { Generation, Subject } from './generation';
import { warnIfNeeded } from './losses';
import type { Members } from './model-schema';
import type { Output } from './output';
import { valueSchema } from './value-schema';
import { VARIANTS } from './variants';

/** What a variant makes of one attribute. */
interface Column {
  /** Gives its schema, as the strategy wrote it. There is none where the variant omits the attribute. */
  readonly schema: (() => Schema) | undefined;
  readonly required: boolean;
  readonly warnings: readonly SchemaWarning[];
  /** Whether it holds for every attribute of the same kind. */
  readonly isGeneral: boolean;
  /** Whether its description is the attribute's comment, which differs within a kind. */
  readonly takesComment: boolean;
}

/** Options by which a user tells attributes apart. */
const NAMING_OPTIONS = [
  'jsonAttributeMapper',
  'jsonAssociationMapper',
  'selectAttributes',
  'customSchema',
  'virtualProperties',
] as const;

/**
 * The quick way through the attributes of a document's models. Most are like others in all but their names, so each
 * kind is worked out once and then copied.
 */
export class ColumnWriter {
  private readonly indexes = new Map<Database, Record<Variant, ColumnIndex<Column>>>();
  private readonly ignoresNames: boolean;

  constructor(
    private readonly generation: Generation,
    private readonly output: Output,
  ) {
    const { settings } = generation;
    this.ignoresNames =
      NAMING_OPTIONS.every((option) => settings[option] === undefined) &&
      (settings.associations ?? 'rel') === 'rel' &&
      settings.typeStrategy === BUILT_IN_TYPES &&
      settings.validatorStrategy === BUILT_IN_VALIDATORS &&
      Object.values<object>(STRATEGIES).includes(output.strategy);
  }

  /** The written schemas of a model's attributes, unless something chooses, renames or describes them by name. */
  write(subject: Subject, variant: Variant): Members | undefined {
    if (!this.ignoresNames || !isPlain(subject)) return undefined;
    const index = getOrAdd(this.indexes, subject.database, newIndexes)[variant];
    const attributes = rawAttributesOf(subject.model);
    const names = Object.keys(attributes);
    const sources = names.map((name) => attributes[name] as UnknownRecord);
    const roleOf = rolesOf(subject.model);
    const slots = index.slotsOf(sources, (place) => roleOf(names[place] as string));
    const properties: Record<string, Schema> = {};
    const required: string[] = [];

    for (let place = 0; place < names.length; place++) {
      const name = names[place] as string;
      const source = sources[place] as UnknownRecord;
      const slot = slots[place];
      let column = slot?.value;
      if (!column) {
        if (source.propertyName !== undefined) return undefined;
        column = this.workOut(readAttribute(name, source, roleOf(name)), subject, variant);
        if (slot && column.isGeneral) slot.value = column;
      } else if (column.warnings.length > 0) {
        const context = this.generation.context(subject, variant, name);
        for (const { code, message } of column.warnings) context.warn(code, message);
      }

      if (!column.schema) continue;
      const schema = column.schema();
      if (column.takesComment) schema.description = source.comment as string;
      put(properties, name, schema);
      if (column.required) required.push(name);
    }
    return { properties, required };
  }

  private workOut(attribute: AttributeDescription, subject: Subject, variant: Variant): Column {
    const { generation } = this;
    const { name, annotation } = attribute;
    const rules = VARIANTS[variant];
    const context = generation.context(subject, variant, name);
    const earlier = generation.warnings.length;

    let schema: Schema | undefined;
    if (rules.omits(attribute, annotation)) {
      warnIfNeeded(attribute, context);
    } else {
      const property = { kind: 'attribute', key: name, name, attribute, annotation } as const;
      schema = this.output.write(valueSchema(property, context, generation), context.path);
    }
    const warnings = generation.warnings.slice(earlier);
    const isGeneral = !annotation && warnings.every(({ path }) => path === context.path);
    return {
      schema: schema && (isGeneral ? copierOf(schema) : () => schema),
      required: rules.requires(attribute),
      warnings,
      isGeneral,
      takesComment: isGeneral && Boolean(attribute.comment),
    };
  }
}

function isPlain({ model, description }: Subject): boolean {
  return (
    !description.options.jsonSchema &&
    !hasProjection(model) &&
    getterMethodNames(description).length === 0 &&
    description.associations.every(({ propertyName }) => propertyName === undefined)
  );
}

function newIndexes(): Record<Variant, ColumnIndex<Column>> {
  return { read: new ColumnIndex(), create: new ColumnIndex(), update: new ColumnIndex() };
}
