import type { AttributeDescription } from '../../description/model-description';
import type { TableName } from '../../description/table-description';
import { packageOf } from '../../sequelize/instance';
import { liveSpelling } from '../../sequelize/write-attribute';
import { truncateBytes } from '../../support/text';
import type { DataTypeDescription } from '../../types/data-type';
import type { IndexSupport, Spelling } from '../tables/spelling';

interface QueryGenerator {
  escape(value: unknown, attribute?: object): string | number;
  whereQuery(where: unknown): string;
}

interface OfflineInstance {
  dialect: {
    supports: { schemas: boolean; index: IndexSupport };
    queryGenerator?: QueryGenerator;
    /** Its name in Sequelize 5. */
    QueryGenerator: QueryGenerator;
  };
  normalizeDataType(type: unknown): { toString(options: object): string };
}

export interface SqlRules {
  readonly quote: string;
  /** The database cuts longer names. */
  readonly nameBytes?: number;
  readonly defaultSchema?: string;
  /** Replacements that bring the spellings of a type, in upper case, to one. They apply in order. */
  readonly typeSynonyms: readonly (readonly [RegExp, string])[];
}

/** Writes SQL for one dialect. Types and values come from Sequelize itself, so they are those of `sync()`. */
export class SqlSpelling implements Spelling {
  readonly indexSupport: IndexSupport;
  private readonly live = liveSpelling(packageOf());
  private readonly sequelize: OfflineInstance;
  private readonly generator: QueryGenerator;

  constructor(
    dialect: string,
    private readonly rules: SqlRules,
    timezone = '+00:00',
  ) {
    const Sequelize = packageOf() as unknown as new (options: object) => OfflineInstance;
    this.sequelize = new Sequelize({ dialect, dialectModule: {}, timezone });
    this.generator = this.sequelize.dialect.queryGenerator ?? this.sequelize.dialect.QueryGenerator;
    this.indexSupport = this.sequelize.dialect.supports.index;
  }

  storedName(name: string): string {
    // Sequelize removes the quote character from a name, rather than escape it.
    return truncateBytes(name.replaceAll(this.rules.quote, ''), this.rules.nameBytes ?? Infinity);
  }

  tableName(name: string, schema?: string, delimiter?: string): TableName {
    if (!schema || schema === this.rules.defaultSchema) return { name: this.storedName(name) };
    if (this.sequelize.dialect.supports.schemas) {
      return { name: this.storedName(name), schema: this.storedName(schema) };
    }
    return { name: this.storedName(`${schema}${delimiter || '.'}${name}`) };
  }

  quote(name: string): string {
    return this.rules.quote + this.storedName(name) + this.rules.quote;
  }

  /** Names in parentheses. */
  list(names: readonly string[]): string {
    return `(${names.map((name) => this.quote(name)).join(', ')})`;
  }

  /** A table, or anything else that is in a schema. */
  table({ name, schema }: TableName): string {
    return schema === undefined ? this.quote(name) : `${this.quote(schema)}.${this.quote(name)}`;
  }

  /** Texts with commas between them. */
  texts(texts: readonly string[]): string {
    return texts.map((text) => this.value(text)).join(', ');
  }

  type(type: DataTypeDescription): string {
    if (type.sql !== undefined) return type.sql;
    if (type.key === 'ENUM') return `ENUM(${this.texts(type.values?.map(String) ?? [])})`;
    if (type.key === 'ARRAY' && type.element) return `${this.type(type.element)}[]`;
    return this.liveType(type).toString({ escape: (value: unknown) => this.value(value) });
  }

  canonicalType(type: string): string {
    const [, words = '', rest = ''] = /^([^'"`]*)(.*)$/s.exec(type.trim()) ?? [];
    const plain = words
      .toUpperCase()
      .replace(/\s+/g, ' ')
      .replace(/ ?([(,[]) ?| (?=[)\]])/g, '$1');
    // From the first quote on, case and spaces may matter.
    return this.rules.typeSynonyms.reduce((text, [pattern, synonym]) => text.replace(pattern, synonym), plain) + rest;
  }

  value(value: unknown, attribute?: AttributeDescription): string {
    if (!attribute) return String(this.generator.escape(value));
    const { type } = attribute;
    // The cast that Sequelize would add to an array of labels names the table, which a rename changes.
    if (type.element?.key === 'ENUM' && Array.isArray(value)) return `ARRAY[${this.texts(value.map(String))}]`;
    return String(this.generator.escape(value, { type: this.liveType(type) }));
  }

  condition(where: unknown): string {
    return this.generator.whereQuery(where).replace(/^WHERE /, '');
  }

  private liveType(type: DataTypeDescription): ReturnType<OfflineInstance['normalizeDataType']> {
    return this.sequelize.normalizeDataType(this.live.type(type));
  }
}
