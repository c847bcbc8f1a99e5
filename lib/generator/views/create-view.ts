import type { JsonSchema } from '../../json-schema/json-schema';
import { serialize } from '../../runtime/serializer';
import { modelsOf } from '../../sequelize/instance';
import { readAssociations } from '../../sequelize/read-model';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { SchemaError } from '../../support/errors';
import { isRecord } from '../../support/objects';
import { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import { assembleValidator, namesOnRow } from '../plans/validator-plan';
import { adviseOnScope } from '../schema/advice';
import { standaloneWriter } from '../schema/write-schema';
import { fetchPlanOf } from './fetch-plan';
import { createOptions, findOptions } from './query-options';
import { type ViewDeclaration, declareView, keysToParent } from './view-declaration';
import { VIEW, type ViewLink } from './view-link';
import { viewFields, viewSerializerPlan } from './view-plans';
import { pageSchema, viewReference, viewSchema } from './view-schema';
import type { AnyView, BodyView, CreateView, PageView, ReadView, ViewOptions } from './view-types';

function writeAlone(
  name: string,
  link: ViewLink,
  { generator }: ViewDeclaration,
  strategy?: SchemaStrategy,
): JsonSchema {
  return GeneratorCall.forModel(generator, {}, (context) => {
    const writer = standaloneWriter(context, strategy);
    return writer.root(writer.writeModel(link.schema(context.call, false), name, link.variant, false));
  });
}

function named(name: string, link: ViewLink, declaration: ViewDeclaration): AnyView {
  return { name, getSchema: () => writeAlone(name, link, declaration), [VIEW]: link };
}

function pageView(item: AnyView, serializeRow: ReadView['serialize'], declaration: ViewDeclaration): PageView {
  const name = `${item.name}Page`;
  const schema: ViewLink['schema'] = (call, inDocument) =>
    pageSchema(name, inDocument ? viewReference(item, call) : item[VIEW].schema(call, false));
  return {
    ...named(name, { variant: 'read', schema }, declaration),
    serialize: (found: unknown) => {
      const { rows, count } = isRecord(found) ? found : ({} as Record<string, unknown>);
      // With `group`, Sequelize counts each group.
      const total = Array.isArray(count) ? count.length : count;
      if (Array.isArray(rows) && typeof total === 'number') return { items: rows.map(serializeRow), total };
      throw new SchemaError(
        'not-a-model',
        name,
        'Expected { rows, count }. Pass the awaited result of findAndCountAll.',
      );
    },
  };
}

function readView(view: AnyView, declaration: ViewDeclaration, context: ModelContext): ReadView {
  context.call.excludeEverywhere(context, declaration.exclude);
  const plan = viewSerializerPlan(declaration, context.call);
  const fetchPlan = fetchPlanOf(declaration, context.call);
  const serializeRow: ReadView['serialize'] = (row) => serialize(plan, row);
  return Object.assign(view, {
    serialize: serializeRow,
    getFindOptions: ((options: object = {}) => findOptions(fetchPlan, options)) as ReadView['getFindOptions'],
    page: pageView(view, serializeRow, declaration),
  });
}

/** The keys that a parent would set. A view that lacks one is complete if it is only ever included. */
function keysOfPossibleParents({ model }: ModelContext): string[] {
  return modelsOf(model.sequelize)
    .flatMap(readAssociations)
    .filter(({ kind, target }) => kind.startsWith('has') && target === model.name)
    .flatMap(keysToParent);
}

function bodyView(view: AnyView, declaration: ViewDeclaration, context: ModelContext): BodyView | CreateView {
  const { call } = context;
  const schema = viewSchema(declaration, call, false, keysOfPossibleParents(context));
  const validator = assembleValidator<Record<string, unknown>>(
    { schema, fields: viewFields(declaration, call), readOnly: namesOnRow(context) },
    call,
    (strategy) => writeAlone(view.name, view[VIEW], declaration, strategy),
  );
  const getCreateOptions = (options: object = {}): object => createOptions(declaration, options);
  return Object.assign(view, validator, declaration.variant === 'create' && { getCreateOptions });
}

/** The result of `getView`. */
export function createView(name: string, options: ViewOptions, context: ModelContext): AnyView {
  const declaration = declareView(name, options, context);
  const { variant } = declaration;
  adviseOnScope(context, variant, options);
  const schema: ViewLink['schema'] = (call, inDocument) => viewSchema(declaration, call, inDocument);
  const view = named(name, { variant, declaration, schema }, declaration);
  return variant === 'read' ? readView(view, declaration, context) : bodyView(view, declaration, context);
}
