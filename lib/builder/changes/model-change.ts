import type { AttributeDescription, ModelDescription } from '../../description/model-description';
import { EXTENSION } from '../../extension/format';
import { columnOf } from '../../sequelize/naming';
import { type PendingModel, toModelDescription } from '../pending-model';
import { type AttributeIndex, indexAttributes } from './attribute-index';
import { describeWithBuilder } from './describe-model';
import { tableId } from './key-targets';

/** What a builder's `describeModel` did to one model. */
export class ModelChange {
  readonly before: ModelDescription;
  readonly after: ModelDescription;
  readonly oldAttributes: AttributeIndex;
  readonly newAttributes: AttributeIndex;
  private readonly formerNames: ReadonlyMap<string, string>;
  private readonly newNames: ReadonlyMap<string, string>;

  constructor(private readonly model: PendingModel) {
    this.before = toModelDescription(model);
    const { description, formerNames } = describeWithBuilder(model, this.before);
    this.after = description;
    this.oldAttributes = indexAttributes(this.before, model.build.instance);
    this.newAttributes =
      description === this.before ? this.oldAttributes : indexAttributes(description, model.build.instance);
    this.formerNames = formerNames;
    this.newNames = new Map([...formerNames].map(([name, former]) => [former, name]));
  }

  /** The names by which the document knows it, though `overrides` or its builder's options gave it others. */
  get declared(): { name: string; table: string } {
    const { modelName, tableName, schema } = { ...(this.model.written[EXTENSION] as Record<string, string>) };
    return { name: modelName ?? this.before.name, table: tableId(tableName ?? this.before.tableName, schema) };
  }

  /** The present name of an attribute, or undefined if it was removed. A name that it never had is left alone. */
  nameOf(name: string): string | undefined {
    return this.successorOf(name)?.name ?? (this.oldAttributes.named(name) ? undefined : name);
  }

  /** The same for a column. An index that names an attribute in place of its column gets the column. */
  columnOf(column: string): string | undefined {
    const old = this.oldAttributes.atColumn(column);
    const attribute = old
      ? this.successorOf(old.name)
      : (this.newAttributes.atColumn(column) ?? this.successorOf(column));
    if (attribute) return columnOf(attribute, this.after, this.model.build.instance);
    return old ? undefined : column;
  }

  /** What a foreign key refers to in place of an attribute: the new primary key, if it was the primary key. */
  keyFor(old: AttributeDescription): AttributeDescription | undefined {
    return (old === this.oldAttributes.soleKey ? this.newAttributes.soleKey : undefined) ?? this.successorOf(old.name);
  }

  /** What an attribute was before, unless it is new. */
  originalOf({ name }: AttributeDescription): AttributeDescription | undefined {
    return this.oldAttributes.named(this.formerNames.get(name) ?? name);
  }

  private successorOf(name: string): AttributeDescription | undefined {
    return this.newAttributes.named(this.newNames.get(name) ?? name);
  }
}
