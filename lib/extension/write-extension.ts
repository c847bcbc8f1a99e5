import type { DataTypeDescription } from '../types/data-type';
import type {
  AttributeDescription,
  DefaultDescription,
  IndexDescription,
  ModelDescription,
  ValidatorDescription,
} from '../description/model-description';
import { parseType, printType } from '../types/type-notation';
import { referencedNames } from '../json-schema/definitions';
import type { Definitions, Schema } from '../json-schema/json-schema';
import { childAt } from '../json-schema/pointer';
import { sqlOf } from '../sequelize/read-data-type';
import { spellArguments } from '../sequelize/validators';
import { type AttributeSpelling, writeAttribute } from '../sequelize/write-attribute';
import { type UnknownRecord, clone, isEmpty, isRecord, mapValues, toArray, withoutUndefined } from '../support/objects';
import type { Warn } from '../support/warnings';
import { FORMAT_VERSION, INDEX, MODEL_OPTIONS } from './format';
import { NotPortable, toPortable } from './portable';

/** A schema with references is stored as text: tools that read the document would try to follow them. */
function pack(schema: unknown): unknown {
  const text = JSON.stringify(schema);
  return text.includes('"$') ? text : clone(schema);
}

/** Where the definitions go that a model's checks refer to. */
export interface SharedDefinitions {
  /** Gives a copy of the schema that refers to the shared definitions. */
  adopt(schema: Schema, definitions: Definitions): Schema;
  /** The reference to the schema that holds them. */
  reference(): string;
}

class ExtensionWriter {
  private usesShared = false;

  constructor(
    private readonly model: ModelDescription,
    private readonly shared: SharedDefinitions,
    private readonly warn: Warn,
  ) {}

  write(covers: readonly string[]): UnknownRecord {
    const { name, schemaName, tableName, attributes, associations, indexes, validators } = this.model;
    const nonEmpty = <T extends object>(value: T): T | undefined => (isEmpty(value) ? undefined : value);
    return withoutUndefined({
      version: FORMAT_VERSION,
      modelName: name,
      schemaName,
      tableName,
      ...this.options(),
      attributes: attributes.map((attribute) => this.attribute(attribute)),
      associations: nonEmpty(
        associations.map((association) =>
          withoutUndefined({
            ...association,
            scope: this.portable(association.scope, `${name}.${association.name}`, 'scope'),
            throughScope: this.portable(association.throughScope, `${name}.${association.name}`, 'scope'),
          }),
        ),
      ),
      indexes: nonEmpty(indexes.flatMap((index) => this.index(index) ?? [])),
      validate: nonEmpty(this.validators(validators, name)),
      covers: [...covers],
      definitions: this.usesShared ? this.shared.reference() : undefined,
    });
  }

  private warnOfLostCode(path: string, what: string): void {
    this.warn('function-lost', path, `The ${what} is code, which a document cannot hold. Add it to the rebuilt model.`);
  }

  private portable(value: unknown, path: string, what: string): unknown {
    try {
      return value === undefined ? undefined : toPortable(value);
    } catch (error) {
      if (!(error instanceof NotPortable)) throw error;
      this.warnOfLostCode(path, what);
      return undefined;
    }
  }

  private options(): UnknownRecord {
    const { name, options } = this.model;
    for (const key of ['hooks', 'getterMethods', 'setterMethods'] as const) {
      // Sequelize lists a hook such as beforeSave under the hooks that it stands for too.
      const members = isRecord(options[key]) ? Object.entries(options[key]) : [];
      const functions = new Map(
        members.flatMap(([member, value]) => toArray(value).map((item) => [childAt(item, 'fn') ?? item, member])),
      );
      for (const member of functions.values()) this.warnOfLostCode(name, `${member} of its ${key}`);
    }
    return mapValues(MODEL_OPTIONS, (_, key) => {
      const value = options[key as keyof typeof options];
      if (key === 'underscored') return Boolean(value);
      if (!value || (isRecord(value) && Reflect.ownKeys(value).length === 0)) return undefined;
      if (key === 'jsonSchema') return pack(value);
      if (key !== 'scopes') return this.portable(value, name, key);
      return withoutUndefined(
        mapValues(value as UnknownRecord, (scope, scopeName) => this.portable(scope, name, `scope ${scopeName}`)),
      );
    });
  }

  private index(index: IndexDescription): unknown {
    return this.portable(
      mapValues(INDEX, (_, key) => index[key as keyof IndexDescription] || undefined),
      this.model.name,
      `index ${String(index.name)}`,
    );
  }

  private attribute(attribute: AttributeDescription): UnknownRecord {
    const path = `${this.model.name}.${attribute.name}`;
    if (attribute.get) this.warnOfLostCode(path, 'getter');
    if (attribute.set) this.warnOfLostCode(path, 'setter');
    const spelling: AttributeSpelling = {
      type: (type) => this.type(type, path),
      default: (value) => this.default(value, path),
      deferrable: (timing) => timing,
      validators: (validators) => this.validators(validators, path),
      numberGetter: () => undefined,
    };
    const written = writeAttribute({ ...attribute, get: undefined, set: undefined, role: undefined }, spelling);
    return withoutUndefined({
      name: attribute.name,
      ...written,
      role: attribute.role,
      jsonSchema: attribute.annotation && pack(attribute.annotation),
    });
  }

  private type(type: DataTypeDescription, path: string): unknown {
    const notation = type.sql === undefined ? printType(type) : '';
    if (parseType(notation)) return notation;
    if (type.key === 'VIRTUAL') return 'VIRTUAL';
    if (type.custom ?? type.element?.custom) this.warnOfLostCode(path, 'custom type, which is stored as its SQL,');
    return { sql: sqlOf(type) };
  }

  private default(value: DefaultDescription, path: string): unknown {
    if (value.kind === 'generated') return { '[generated]': value.name };
    const written = this.portable(value.value, path, 'default');
    return value.kind === 'value' && value.inModel ? { '[inModel]': written } : written;
  }

  private validators(validators: readonly ValidatorDescription[], path: string): UnknownRecord {
    const write = (validator: ValidatorDescription): unknown => {
      if (validator.kind === 'type') return { '[type]': validator.type };
      if (validator.kind !== 'schema') {
        return this.portable(
          validator.kind === 'custom' ? validator.run : spellArguments(validator),
          path,
          `validator ${validator.name}`,
        );
      }
      this.usesShared ||= referencedNames(validator.schema).length > 0;
      return withoutUndefined({
        '[schema]': pack(this.shared.adopt(validator.schema, validator.definitions)),
        properties: clone(validator.properties),
      });
    };
    return withoutUndefined(Object.fromEntries(validators.map((validator) => [validator.name, write(validator)])));
  }
}

/** The `x-sequelize` from which a model can be rebuilt. `covers` names the properties of the schema that holds it. */
export function writeExtension(
  model: ModelDescription,
  covers: readonly string[],
  shared: SharedDefinitions,
  warn: Warn,
): UnknownRecord {
  return new ExtensionWriter(model, shared, warn).write(covers);
}

/** The `x-sequelize` of the schema that holds the shared definitions. */
export function writeSharedDefinitions(schemas: readonly (readonly [string, Schema])[]): UnknownRecord {
  return {
    version: FORMAT_VERSION,
    schemas: Object.fromEntries(schemas.map(([name, schema]) => [name, pack(schema)])),
  };
}
