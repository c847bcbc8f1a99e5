import { conformsTo } from '../sequelize/checks/schema-check';
import { ofType } from '../sequelize/checks/type-check';
import type { DataTypeDescription } from '../types/data-type';
import type {
  AssociationDescription,
  DefaultDescription,
  IndexDescription,
  ValueKind,
} from '../description/model-description';
import { describeSqlType } from '../types/sql-type';
import { parseType } from '../types/type-notation';
import type { Definitions, Schema } from '../json-schema/json-schema';
import type { SequelizePackage } from '../sequelize/internals';
import { liveSpelling } from '../sequelize/write-attribute';
import { SchemaError, messageOf } from '../support/errors';
import { type UnknownRecord, isRecord, mapValues, toArray } from '../support/objects';
import type { OptionRule } from '../support/option-rules';
import { DEFINITIONS_RULE, FORMAT_VERSION, MODEL_OPTIONS, TRUSTED_RULES, UNTRUSTED_RULES } from './format';
import { findRawOption, hasPlainKeys } from './plain-conditions';
import { type ReadContext, fromPortable } from './portable';

export interface StoredSchema {
  readonly schema: Schema;
  readonly definitions: Definitions;
}

export interface ExtensionSettings {
  readonly sequelize: SequelizePackage;
  readonly allowRawSql: boolean;
  /** Reads a stored schema as if it were a document, and gives it in draft 2020-12. */
  readSchema(schema: unknown, path: string): StoredSchema;
}

/** The `x-sequelize` of a property, or one of a model's `attributes`. */
export interface AttributeExtension {
  readonly name?: string;
  readonly role?: string;
  readonly type?: DataTypeDescription;
  readonly association?: false | (Partial<AssociationDescription> & { onDelete?: string; onUpdate?: string });
  /** The other fields, as `Model.init` takes them. */
  readonly fields: UnknownRecord;
}

export interface ModelExtension {
  readonly modelName?: string;
  readonly schemaName?: string;
  readonly tableName?: string;
  readonly timestamps?: boolean;
  readonly paranoid?: boolean;
  /** Present if a lossless document stored the whole model. */
  readonly attributes?: readonly AttributeExtension[];
  readonly associations: readonly AssociationDescription[];
  readonly indexes: readonly IndexDescription[];
  readonly validate?: UnknownRecord;
  readonly options: UnknownRecord;
  /** The properties that the stored model accounts for. */
  readonly covers: readonly string[];
}

/** Checks one `x-sequelize` and turns it into live values. */
export class ExtensionReader implements ReadContext {
  readonly sequelize: SequelizePackage;
  private readonly rules: typeof TRUSTED_RULES;

  constructor(
    readonly path: string,
    private readonly settings: ExtensionSettings,
  ) {
    this.sequelize = settings.sequelize;
    this.rules = settings.allowRawSql ? TRUSTED_RULES : UNTRUSTED_RULES;
  }

  requireRawSql(what: string): void {
    if (this.settings.allowRawSql) return;
    throw new SchemaError(
      'raw-sql',
      this.path,
      `${what} is raw SQL. Set allowRawSql (--allow-raw-sql) if you trust the document.`,
    );
  }

  model(source: unknown): ModelExtension {
    const { attributes, associations, indexes, validate, covers, ...rest } = this.check(source, this.rules.model);
    const options: UnknownRecord = {};
    for (const key of Object.keys(MODEL_OPTIONS)) {
      if (rest[key] !== undefined) {
        options[key] = key === 'jsonSchema' ? this.unpack(rest[key]) : fromPortable(rest[key], this);
      }
    }
    for (const scope of [
      options.defaultScope ?? {},
      ...Object.values((options.scopes ?? {}) as Record<string, object>),
    ]) {
      const raw = findRawOption(scope);
      if (raw !== undefined) this.requireRawSql(`The "${raw}" of a scope`);
    }
    return {
      ...rest,
      options,
      attributes: (attributes as UnknownRecord[] | undefined)?.map((attribute) => this.attribute(attribute)),
      associations: toArray(associations).map(
        (stored) =>
          ({
            aliased: true,
            constraints: true,
            ...this.withConditions(stored, 'scope', 'throughScope'),
          }) as AssociationDescription,
      ),
      indexes: toArray(indexes).map((index) => this.withConditions(index, 'where') as unknown as IndexDescription),
      validate: this.validators(validate),
      covers: toArray(covers) as string[],
    };
  }

  property(source: unknown): AttributeExtension {
    return this.attribute(this.check(source, this.rules.property));
  }

  /** The schemas that the checks of stored models share. */
  definitions(source: unknown): UnknownRecord {
    return mapValues(this.check(source, DEFINITIONS_RULE).schemas as UnknownRecord, (stored) => this.unpack(stored));
  }

  private check(source: unknown, rule: OptionRule): UnknownRecord {
    if (isRecord(source) && (source.version ?? FORMAT_VERSION) !== FORMAT_VERSION) {
      const message = `This release reads version ${FORMAT_VERSION} of the format, not ${JSON.stringify(source.version)}. Upgrade the package.`;
      throw new SchemaError('invalid-extension', this.path, message);
    }
    try {
      rule(source, this.path);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      throw new SchemaError('invalid-extension', error.path, error.message.slice(error.path.length + 2));
    }
    return source as UnknownRecord;
  }

  private withConditions(stored: unknown, ...keys: string[]): UnknownRecord {
    const result = fromPortable(stored, this) as UnknownRecord;
    if (!keys.every((key) => hasPlainKeys(result[key]))) this.requireRawSql('A key of a condition');
    return result;
  }

  private attribute({ name, role, type, association, version: _, ...stored }: UnknownRecord): AttributeExtension {
    const fields = { ...stored };
    if (stored.defaultValue !== undefined) fields.defaultValue = this.default(stored.defaultValue);
    if (stored.validate !== undefined) fields.validate = this.validators(stored.validate);
    if (stored.jsonSchema !== undefined) fields.jsonSchema = this.unpack(stored.jsonSchema);
    if (isRecord(stored.references) && typeof stored.references.deferrable === 'string') {
      fields.references = { ...stored.references, deferrable: this.sequelize.Deferrable[stored.references.deferrable] };
    }
    return {
      name,
      role,
      association,
      fields,
      type: type === undefined ? undefined : this.type(type),
    } as AttributeExtension;
  }

  private type(stored: unknown): DataTypeDescription {
    const known = typeof stored === 'string' ? parseType(stored) : undefined;
    if (known) return known;
    const sql = (isRecord(stored) ? stored.sql : stored) as string;
    this.requireRawSql(`The type ${JSON.stringify(sql)}`);
    return describeSqlType(sql);
  }

  private default(stored: unknown): unknown {
    const { '[generated]': name, '[inModel]': value } = isRecord(stored) ? stored : ({} as UnknownRecord);
    const isGenerated = name === 'NOW' || name === 'UUIDV1' || name === 'UUIDV4';
    if (!isGenerated && value === undefined) return fromPortable(stored, this);
    const description: DefaultDescription = isGenerated
      ? { kind: 'generated', name }
      : { kind: 'value', value: fromPortable(value, this), inModel: true };
    return liveSpelling(this.sequelize).default(description);
  }

  private validators(stored: unknown): UnknownRecord | undefined {
    if (!isRecord(stored)) return undefined;
    return mapValues(stored, (test) => {
      if (isRecord(test) && '[type]' in test) return ofType(test['[type]'] as ValueKind);
      if (!isRecord(test) || !('[schema]' in test)) return fromPortable(test, this);
      const { schema, definitions } = this.settings.readSchema(this.unpack(test['[schema]']), this.path);
      return conformsTo(schema, definitions, test.properties as Record<string, string> | undefined);
    });
  }

  private unpack(stored: unknown): unknown {
    try {
      return typeof stored === 'string' ? JSON.parse(stored) : stored;
    } catch (cause) {
      throw new SchemaError(
        'invalid-extension',
        this.path,
        `A stored schema is not JSON: ${messageOf(cause)}. Generate the document again.`,
        { cause },
      );
    }
  }
}
