import { type AssociationDescription, isToMany } from '../../description/model-description';
import { localReference } from '../../json-schema/definitions';
import type { Schema } from '../../json-schema/json-schema';
import type { ModelInternals } from '../../sequelize/internals';
import { schemaNameOf } from '../../sequelize/read-model';
import { appliedScopes } from '../../sequelize/scopes';
import type { Variant } from '../../strategies/context';
import { pascalCase } from '../../support/text';
import type { ModelContext } from '../model-context';
import type { PropertyDescription } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import { VARIANTS } from '../properties/variants';
import type { Selection } from '../schema-options';
import { adviseOnScope } from './advice';
import { leadsBack, leadsToExclusion } from './association-graph';
import { Inliner } from './inliner';
import { addJoinRow, hasAssociationNamedAsJoinRow } from './join-rows';
import { warnOfLosses } from './losses';
import { associationSchema, objectSchema } from './object-schema';
import { hrefOf } from './references';

export interface ModelSchemaOptions {
  readonly selection?: Selection;
  /** Where the schemas of other models are. Without it, the result carries them as definitions. */
  readonly hrefBase?: string;
  /** False refers to every association, even one that the options would inline. */
  readonly inline?: boolean;
}

/** Puts the rows of associations into the schemas of one model, in place or as references. */
class AssociatedRows {
  readonly inliner: Inliner;

  constructor(
    root: ModelContext,
    private readonly options: ModelSchemaOptions,
  ) {
    this.inliner = new Inliner(options.inline === false ? 0 : root.settings.limits.inlinedProperties);
  }

  object(context: ModelContext, variant: Variant, ancestors: ModelInternals[], selection?: Selection): Schema {
    const properties = selectProperties(context, variant, { selection });
    warnOfLosses(context, variant, properties);
    adviseOnScope(context, variant, selection);
    return objectSchema(context, variant, properties, (property) => this.property(context, property, ancestors));
  }

  property(context: ModelContext, { association, schema }: PropertyDescription, ancestors: ModelInternals[]): Schema {
    if (!association) return schema;
    return associationSchema(schema, isToMany(association), this.row(context, association, ancestors));
  }

  private row(context: ModelContext, association: AssociationDescription, ancestors: ModelInternals[]): Schema {
    const { name } = association;
    const { target, through } = context.associated(name);
    if (this.inliner.admits(context, name, ancestors)) {
      const row: Schema = {};
      this.inliner.later(() => {
        // The association's own keywords are on the row by now, and win.
        Object.assign(row, this.object(target, 'read', [...ancestors, target.model]), { ...row });
        if (through) addJoinRow(row, through);
      });
      return row;
    }
    return through ? this.rowWithJoinRow(context, association, target, through) : this.reference(target);
  }

  private reference(target: ModelContext): Schema {
    const { hrefBase } = this.options;
    const hasFile = hrefBase !== undefined && !qualifierOf(target) && !leadsToExclusion(target);
    return { $ref: hasFile ? hrefOf(schemaNameOf(target.model), hrefBase) : localReference(defineModel(target)) };
  }

  private rowWithJoinRow(
    source: ModelContext,
    association: AssociationDescription,
    target: ModelContext,
    through: ModelContext,
  ): Schema {
    const clashes = hasAssociationNamedAsJoinRow(target, through);
    const make = (): Schema => {
      if (clashes) {
        return addJoinRow(modelSchema(target, 'read', { hrefBase: this.options.hrefBase, inline: false }), through);
      }
      return { allOf: [this.reference(target), addJoinRow({ type: 'object' }, through)] };
    };
    if (!clashes && !leadsBack(source, target)) return make();
    // Fastify merges an allOf anew wherever it meets one, which never ends in a cycle unless the allOf has a name.
    const wanted = `${schemaNameOf(target.model)}${qualifierOf(target)}With${pascalCase(schemaNameOf(through.model))}`;
    return { $ref: localReference(source.call.definitions.nameOf(association, wanted, 'view', make)) };
  }
}

/** What follows the name of a model that is described under a scope, or as another model's scope includes it. */
function qualifierOf({ model, included }: ModelContext): string {
  if (included) return `As${pascalCase(included.name)}`;
  const scopes = appliedScopes(model);
  return scopes ? pascalCase(scopes.join(' ') || 'unscoped') : '';
}

/** The draft 2020-12 schema of one variant of a model. */
export function modelSchema(context: ModelContext, variant: Variant, options: ModelSchemaOptions = {}): Schema {
  const rows = new AssociatedRows(context, options);
  const title = schemaNameOf(context.model) + VARIANTS[variant].suffix;
  const schema = { title, ...rows.object(context, variant, [context.model], options.selection) };
  rows.inliner.finish();
  return schema;
}

/** The schema of one property, as the model's schema has it. */
export function memberSchema(context: ModelContext, property: PropertyDescription, hrefBase?: string): Schema {
  const rows = new AssociatedRows(context, { hrefBase });
  const schema = rows.property(context, property, [context.model]);
  rows.inliner.finish();
  return schema;
}

/**
 * The name under which the result defines a model's `read` schema. A model that a document does not list inlines
 * nothing, and under a scope it gets a name of its own.
 */
export function defineModel(context: ModelContext, isListed = false): string {
  const { definitions } = context.call;
  const known = definitions.find(context);
  if (known !== undefined) return known;
  const qualifier = isListed ? '' : qualifierOf(context);
  return definitions.nameOf(context, schemaNameOf(context.model) + qualifier, qualifier ? 'view' : 'model', () =>
    modelSchema(context, 'read', { inline: isListed }),
  );
}
