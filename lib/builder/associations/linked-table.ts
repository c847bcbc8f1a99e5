import { lowerFirst, pascalCase } from '../../support/text';
import { type PendingColumn, type PendingModel, keysOf } from '../pending-model';
import { stemOf } from './links';

/** A model at one end of the relations of a design, which name its columns by their properties. */
export class LinkedTable {
  readonly hasSingleKey: boolean;
  private readonly columns: Map<string | undefined, PendingColumn>;
  private readonly properties: Set<string | undefined>;

  constructor(readonly model: PendingModel) {
    this.hasSingleKey = keysOf(model).length === 1;
    this.columns = new Map(model.columns.map((column) => [column.property?.key ?? column.attribute.name, column]));
    this.properties = new Set(model.properties.map(({ key }) => key));
  }

  has(property: string | undefined): boolean {
    return this.properties.has(property);
  }

  column(property: string | undefined): PendingColumn | undefined {
    return this.columns.get(property);
  }

  /** The column that an association takes the place of, unless it must stay a column. */
  replaceable(property: string | undefined): PendingColumn | undefined {
    const column = this.column(property);
    return column?.property && !column.pinned && !column.attribute.primaryKey ? column : undefined;
  }

  /** Names an association that no property stands for: `ownerId` gives `owner`. */
  nameAssociation(target: PendingModel, foreignKey: string | undefined, many: boolean): string {
    const { members, name, build } = this.model;
    const stem = many ? undefined : foreignKey?.replace(/([_ -](id|uuid|ID)|Id|ID|Uuid)$/, '');
    const usual = many ? build.naming.plural(stemOf(target)) : stemOf(target);
    const wanted = !stem || /^id$/i.test(stem) ? usual : stem;
    const longer =
      wanted.toLowerCase() === usual.toLowerCase() ? [] : [lowerFirst(pascalCase(wanted)) + pascalCase(usual)];
    const free = [wanted, ...longer].find((each) => !members.has(each) && each.toLowerCase() !== name.toLowerCase());
    return members.claim(free ?? `linked${pascalCase(wanted)}`);
  }
}
