import { escapePattern } from '../../support/text';
import type { ValidationIssue } from '../issues';
import type { ErrorItem } from './sequelize-error';

export interface AttributeNames {
  readonly name: string;
  readonly column: string;
  /** The name in JSON. An attribute that no variant has is hidden, and has none. */
  readonly key: string | undefined;
}

/** What the error mapper knows of one model. */
export interface ModelNames {
  readonly model: { readonly name: string; readonly prototype: object };
  /** The table's name, after that of its schema if it has one. */
  readonly table: string;
  readonly attributes: readonly AttributeNames[];
  /** The columns of each named unique index. */
  readonly indexes: ReadonlyMap<string, readonly string[]>;
}

/** A shorter text may be in a message by chance. */
const SHORTEST_SECRET = 4;

/** What Sequelize writes where a validator has no message of its own. Each names the attribute as the model does. */
const DEFAULT_MESSAGES: readonly ((name: string) => string)[] = [
  (name) => `^().*\\.${name}( cannot be null)$`,
  (name) => `^(Validation \\w+ on )${name}( failed)$`,
  (name) => `^()${name}( cannot be an array or an object| must be unique)$`,
];

/** Words issues for a client: under JSON names, and without a trace of a hidden attribute. */
export class ModelIssues {
  private readonly attributes: readonly AttributeNames[];
  private readonly hidden: readonly AttributeNames[];

  /** @param models The model that an error is about, or all that it may be about. */
  constructor(private readonly models: readonly ModelNames[]) {
    this.attributes = models.flatMap(({ attributes }) => attributes);
    this.hidden = this.attributes.filter(({ key }) => key === undefined);
  }

  /** The issue for a failed validator. One of the whole row has an empty path. */
  ofValidator(item: ErrorItem): ValidationIssue | undefined {
    if (this.hidden.some(({ name }) => name === item.path)) return undefined;
    const attribute = this.attributes.find(({ name }) => name === item.path);
    if (attribute?.key !== undefined) {
      return { message: this.reword(item, attribute) ?? `${attribute.key} is not valid`, path: [attribute.key] };
    }
    return this.isSafe(item) ? { message: item.message as string, path: [] } : undefined;
  }

  /** An issue for each column of a violated constraint that the client knows of. */
  ofColumns(names: readonly string[], problem: string, items: readonly ErrorItem[] = []): ValidationIssue[] {
    const columns = names.flatMap((name) =>
      this.attributes.some(({ column }) => column === name) ? name : (this.models[0]?.indexes.get(name) ?? []),
    );
    return columns.flatMap((name) => {
      const attribute = this.attributes.find(({ column }) => column === name);
      if (attribute?.key === undefined || this.hidden.some(({ column }) => column === name)) return [];
      const item = items.find(({ path }) => path === name);
      return {
        message: (item && this.reword(item, attribute)) ?? `${attribute.key} ${problem}`,
        path: [attribute.key],
      };
    });
  }

  private isSafe({ message, instance }: ErrorItem): boolean {
    if (typeof message !== 'string') return false;
    const mentions = (name: string): boolean => new RegExp(`(?<!\\w)${escapePattern(name)}(?!\\w)`).test(message);
    return !this.hidden.some(({ name, column }) => {
      const value = instance?.dataValues?.[name];
      const quotesValue = typeof value === 'string' && value.length >= SHORTEST_SECRET && message.includes(value);
      return quotesValue || mentions(name) || mentions(column);
    });
  }

  private reword(item: ErrorItem, { name, column, key = '' }: AttributeNames): string | undefined {
    const own = `(?:${escapePattern(name)}|${escapePattern(column)})`;
    for (const pattern of DEFAULT_MESSAGES) {
      const [, before, after] = new RegExp(pattern(own)).exec(String(item.message)) ?? [];
      if (after !== undefined) return `${before ?? ''}${key}${after}`;
    }
    return this.isSafe(item) ? (item.message as string) : undefined;
  }
}
