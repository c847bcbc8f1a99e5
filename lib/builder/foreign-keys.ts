import type { AttributeDescription } from '../description/model-description';
import { SchemaError } from '../support/errors';
import { cycleCloser, strongComponents } from '../support/graph';
import { getOrAdd } from '../support/objects';
import { unknownName } from '../support/suggest';
import type { Build } from './build';
import { areAlike } from './columns';
import { type Column, type Draft, keysOf } from './draft';

export interface KeyRequest {
  /** The model that gets the foreign key, and the one that it refers to. */
  readonly holder: Draft;
  readonly parent: Draft;
  /** What the key is named after: `owner` gives `ownerId`, and reuses `owner_id`. The first names a new column. */
  readonly stems: readonly string[];
  readonly path: string;
  /** The names of the foreign key and of the attribute that it refers to, where the document gives them. */
  readonly name?: string;
  readonly parentKey?: string;
  /** Absent where the holder's schema does not speak of the key. */
  readonly required?: boolean;
  readonly primaryKey?: boolean;
  readonly constraints?: boolean;
  readonly onDelete?: string;
  readonly onUpdate?: string;
}

const fold = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase();

/** Adds or reuses the columns behind associations, and constrains them once all are known. */
export class ForeignKeys {
  private readonly requests = new Map<Column, KeyRequest & { key: AttributeDescription; added: boolean }>();
  private readonly byName = new Map<Draft, Map<string, Column>>();
  private readonly keys = new Map<Draft, Column[]>();

  constructor(private readonly build: Build) {}

  /** The name of the foreign key. */
  claim(request: KeyRequest): string {
    const { holder, stems, name } = request;
    const key = this.parentKey(request);
    const columns = this.columnsOf(holder);
    const names = name === undefined ? stems.flatMap((stem) => [`${stem}Id`, stem + key.name]) : [name];
    const existing = names
      .map((wanted) => columns.get(fold(wanted)))
      .find((column) => column && this.canReuse(column, key, request));
    const column = existing ?? this.add(request, key);
    if (existing && !this.requests.has(existing)) {
      // MySQL and PostgreSQL want the same type at both ends. The check of the old type goes with it.
      const validators = existing.attribute.validators.filter((validator) => validator.kind !== 'type');
      const check = key.validators.filter((validator) => validator.kind === 'type');
      existing.attribute = {
        ...existing.attribute,
        type: key.type,
        readsAsNumber: key.readsAsNumber,
        validators: [...check, ...validators],
      };
    }
    if (!this.requests.has(column)) this.requests.set(column, { ...request, key, added: !existing });
    return column.attribute.name;
  }

  /** Adds the constraints, but for those that would close a cycle: `sync()` cannot create such tables reliably. */
  constrain(drafts: readonly Draft[]): void {
    const [parents, declared] = [new Map<Draft, Draft[]>(), new Map<Draft, Draft[]>()];
    for (const { holder, parent, required, constraints = true } of this.requests.values()) {
      if (constraints) getOrAdd(parents, holder, () => []).push(parent);
      if (constraints && required !== undefined) getOrAdd(declared, holder, () => []).push(parent);
    }
    // Within a cycle, the keys that a holder's own schema asks for come before those that an array implies.
    const components = strongComponents(drafts, (draft) => parents.get(draft) ?? []);
    const goesBack = cycleCloser(drafts, (draft) => declared.get(draft) ?? []);

    for (const [column, request] of this.requests) {
      const { holder, parent, key, added, constraints } = request;
      const cyclic = components.get(holder) === components.get(parent) && goesBack(holder, parent);
      // The first row of a cycle has nothing to refer to.
      if (added && cyclic && !request.primaryKey) column.attribute = { ...column.attribute, allowNull: true };
      if (constraints === false || column.attribute.references) continue;
      if (cyclic && holder !== parent && constraints === undefined) {
        const message = `${holder.name}.${column.attribute.name} closes a cycle of tables, so it has no constraint in the database.`;
        this.build.warn('unconstrained-key', request.path, message);
        continue;
      }
      const { onDelete = column.attribute.allowNull ? 'SET NULL' : 'NO ACTION', onUpdate = 'CASCADE' } = request;
      const table = { table: parent.tableName, schema: parent.options.schema as string | undefined };
      column.attribute = {
        ...column.attribute,
        references: { ...table, key: key.field ?? this.build.naming.field(key.name), onDelete, onUpdate },
      };
    }
  }

  private parentKey({ parent, parentKey, path }: KeyRequest): AttributeDescription {
    const names = (): string[] => parent.columns.map(({ attribute }) => attribute.name);
    const keys =
      parentKey === undefined
        ? getOrAdd(this.keys, parent, () => keysOf(parent))
        : parent.columns.filter(({ attribute }) => attribute.name === parentKey);
    if (keys.length === 1) return (keys[0] as Column).attribute;
    if (parentKey !== undefined) throw unknownName('attribute', parentKey, names(), path);
    throw new SchemaError(
      'invalid-extension',
      path,
      `${parent.name} has no single primary key to refer to. Name a sourceKey or targetKey.`,
    );
  }

  private columnsOf(draft: Draft): Map<string, Column> {
    return getOrAdd(
      this.byName,
      draft,
      () => new Map(draft.columns.map((column) => [fold(column.attribute.name), column])),
    );
  }

  private canReuse(column: Column, key: AttributeDescription, { parent, name, path }: KeyRequest): boolean {
    const { attribute } = column;
    const earlier = this.requests.get(column);
    if (earlier) return name !== undefined && earlier.parent === parent;
    if (attribute === key || attribute.autoIncrement) return false;
    if (attribute.primaryKey ? attribute.type.key === key.type.key : areAlike(attribute.type, key.type)) return true;
    this.build.warn(
      'renamed',
      path,
      `${attribute.name} has another type than the key of ${parent.name}, so the foreign key is a column of its own.`,
    );
    return false;
  }

  private add(
    { holder, stems: [stem = ''], name, required, primaryKey }: KeyRequest,
    key: AttributeDescription,
  ): Column {
    const wanted = name ?? (/[a-z\d]_[a-z]/.test(stem) ? `${stem}_id` : `${stem}Id`);
    const column = {
      attribute: {
        name: holder.members.claim(wanted),
        type: key.type,
        allowNull: !required,
        primaryKey,
        readsAsNumber: key.readsAsNumber,
        validators: [],
      },
    };
    holder.columns.push(column);
    this.columnsOf(holder).set(fold(column.attribute.name), column);
    return column;
  }
}
