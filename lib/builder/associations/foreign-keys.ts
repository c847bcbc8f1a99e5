import type { AttributeDescription } from '../../description/model-description';
import { SchemaError } from '../../support/errors';
import { cycleCloser, strongComponents } from '../../support/graph';
import { getOrAdd } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import { areAlike } from '../../types/data-type';
import { showingNull } from '../columns/make-column';
import { withTypeOf } from '../columns/overridden-fields';
import { type PendingColumn, type PendingModel, columnNameIn, keysOf } from '../pending-model';

export interface KeyRequest {
  /** The model that gets the foreign key, and the one that it refers to. */
  readonly holder: PendingModel;
  readonly parent: PendingModel;
  /** What the key is named after: `owner` gives `ownerId`, and reuses `owner_id`. The first names a new column. */
  readonly stems: readonly string[];
  readonly path: string;
  /** The names of the foreign key and of the attribute that it refers to, where the document gives them. */
  readonly name?: string;
  readonly parentKey?: string;
  /** The column that is to be the foreign key, whatever its type. */
  readonly column?: PendingColumn;
  /** Whether it may be a column that another association to the same parent has claimed. */
  readonly isShared?: boolean;
  readonly unique?: boolean;
  readonly showsNull?: boolean;
  /** The name under which requests send a key that is added. Responses show the row there instead. */
  readonly sentAs?: string;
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
  private readonly requests = new Map<PendingColumn, KeyRequest & { key: AttributeDescription; added: boolean }>();
  private readonly byName = new Map<PendingModel, Map<string, PendingColumn>>();
  private readonly keys = new Map<PendingModel, PendingColumn[]>();

  /** The name of the foreign key. */
  claim(request: KeyRequest): string {
    const { holder, stems, name } = request;
    const key = this.parentKey(request);
    const columns = this.columnsOf(holder);
    const names = name === undefined ? stems.flatMap((stem) => [`${stem}Id`, stem + key.name]) : [name];
    const chosen = request.column && !this.requests.has(request.column) && request.column.attribute !== key;
    const existing = chosen
      ? request.column
      : names
          .map((wanted) => columns.get(fold(wanted)))
          .find((column) => column && this.canReuse(column, key, request));
    const column = existing ?? this.add(request, key);
    if (!this.requests.has(column)) {
      if (existing) this.reuse(existing, key, request);
      this.requests.set(column, { ...request, key, added: !existing });
    }
    if (request.primaryKey) column.attribute = { ...column.attribute, primaryKey: true, allowNull: false };
    if (request.unique && !column.attribute.primaryKey) column.attribute = { ...column.attribute, unique: true };
    if (request.showsNull) column.attribute = showingNull(column.attribute);
    return column.attribute.name;
  }

  /** Makes way for the two keys of a join model as its primary key, and tells whether they are to be that. */
  dropImplicitKey(join: PendingModel): boolean {
    if (!this.keys.has(join)) join.columns = join.columns.filter(({ attribute }) => !attribute.implicit);
    return keysOf(join).length === 0;
  }

  /** Adds the constraints, but for those that would close a cycle: `sync()` cannot create such tables reliably. */
  constrain(models: readonly PendingModel[]): Set<PendingColumn> {
    const [parents, declared] = [new Map<PendingModel, PendingModel[]>(), new Map<PendingModel, PendingModel[]>()];
    for (const { holder, parent, required, constraints = true } of this.requests.values()) {
      if (constraints) getOrAdd(parents, holder, () => []).push(parent);
      if (constraints && required !== undefined) getOrAdd(declared, holder, () => []).push(parent);
    }
    // Within a cycle, the keys that a holder's own schema asks for come before those that an array implies.
    const components = strongComponents(models, (model) => parents.get(model) ?? []);
    const goesBack = cycleCloser(models, (model) => declared.get(model) ?? []);

    for (const [column, request] of this.requests) {
      const { holder, parent, key, added, constraints } = request;
      const cyclic = components.get(holder) === components.get(parent) && goesBack(holder, parent);
      // The first row of a cycle has nothing to refer to.
      if (added && cyclic && !request.primaryKey) column.attribute = { ...column.attribute, allowNull: true };
      if (constraints === false || column.attribute.references) continue;
      if (cyclic && holder !== parent && constraints === undefined) {
        const message = 'Its foreign key closes a cycle of tables, so it has no constraint in the database.';
        holder.build.warn('unconstrained-key', request.path, message);
        continue;
      }
      const { onDelete = column.attribute.allowNull ? 'SET NULL' : 'NO ACTION', onUpdate = 'CASCADE' } = request;
      const table = { table: parent.tableName, schema: parent.options.schema as string | undefined };
      column.attribute = {
        ...column.attribute,
        references: { ...table, key: columnNameIn(parent, key), onDelete, onUpdate },
      };
    }
    return new Set(this.requests.keys());
  }

  private parentKey({ parent, parentKey, path }: KeyRequest): AttributeDescription {
    const names = (): string[] => parent.columns.map(({ attribute }) => attribute.name);
    const keys =
      parentKey === undefined
        ? getOrAdd(this.keys, parent, () => keysOf(parent))
        : parent.columns.filter(({ attribute }) => attribute.name === parentKey);
    if (keys.length === 1) return (keys[0] as PendingColumn).attribute;
    if (parentKey !== undefined) throw unknownName('attribute', parentKey, names(), path);
    throw new SchemaError(
      'invalid-extension',
      path,
      `${parent.name} has no single primary key to refer to. Name a sourceKey or targetKey.`,
    );
  }

  private columnsOf(model: PendingModel): Map<string, PendingColumn> {
    return getOrAdd(
      this.byName,
      model,
      () => new Map(model.columns.map((column) => [fold(column.attribute.name), column])),
    );
  }

  private canReuse(
    column: PendingColumn,
    key: AttributeDescription,
    { holder, parent, name, path, isShared }: KeyRequest,
  ): boolean {
    const { attribute } = column;
    const earlier = this.requests.get(column);
    if (earlier) return (name !== undefined || isShared === true) && earlier.parent === parent;
    if (attribute === key || attribute.autoIncrement) return false;
    if (attribute.primaryKey ? attribute.type.key === key.type.key : areAlike(attribute.type, key.type)) return true;
    holder.build.warn(
      'renamed',
      path,
      `${attribute.name} has another type than the key of ${parent.name}, so the foreign key is a column of its own.`,
    );
    return false;
  }

  private reuse(column: PendingColumn, key: AttributeDescription, { holder, path, ...request }: KeyRequest): void {
    const { attribute } = column;
    if (!areAlike(attribute.type, key.type) && column.property?.flat.type !== 'number') {
      holder.build.warn(
        'adapted-column',
        path,
        'It refers to a key of another type, so it has that type and gives such values.',
      );
    }
    column.attribute = withTypeOf(key, attribute);
    if (!request.column || !attribute.primaryKey) return;
    // The parent's row decides its value.
    column.attribute = { ...column.attribute, autoIncrement: false, default: undefined };
  }

  private add(
    { holder, stems: [stem = ''], name, required, primaryKey, sentAs }: KeyRequest,
    key: AttributeDescription,
  ): PendingColumn {
    const wanted = name ?? (/[a-z\d]_[a-z]/.test(stem) ? `${stem}_id` : `${stem}Id`);
    const column = {
      attribute: {
        name: holder.members.claim(wanted),
        type: key.type,
        allowNull: !required,
        primaryKey,
        readsAsNumber: key.readsAsNumber,
        validators: [],
        ...(sentAs !== undefined && { propertyName: sentAs, annotation: { writeOnly: true } }),
      },
    };
    holder.columns.push(column);
    this.columnsOf(holder).set(fold(column.attribute.name), column);
    return column;
  }
}
