import { assignmentsIn, hooksOf } from '../../sequelize/function-text';
import type { ModelContext } from '../model-context';

const BEFORE_VALIDATION = ['beforeValidate'];
const AFTER_VALIDATION = [
  'afterValidate',
  'beforeSave',
  'beforeCreate',
  'beforeUpdate',
  'beforeBulkCreate',
  'beforeUpsert',
];

/** What some of a model's functions do to its attributes, as far as their text tells. */
export interface Effects {
  readonly attributes: ReadonlySet<string>;
  /** Whether a hook assigns to no attribute in its own text, and so may change any through another function. */
  readonly isUnclear: boolean;
}

function effectsOf({ description }: ModelContext, hooks: unknown[], countsRewrites: boolean): Effects {
  const assignments = hooks.map((hook) =>
    assignmentsIn(hook).filter(({ name }) => description.attributes.some((attribute) => attribute.name === name)),
  );
  const counted = assignments.flat().filter(({ rewrites }) => countsRewrites || !rewrites);
  return {
    attributes: new Set(counted.map(({ name }) => name)),
    isUnclear: assignments.some(({ length }) => length === 0),
  };
}

/** The attributes that hooks change once the validators have run, as when a password is hashed. */
export function changedAfterValidation(context: ModelContext): Effects {
  return effectsOf(context, hooksOf(context.model, AFTER_VALIDATION), true);
}

/** The attributes that a hook or another attribute's setter fills in, so that a body need not bring them. */
export function filledBeforeValidation(context: ModelContext): Effects {
  const { attributes, options } = context.description;
  const byHooks = effectsOf(context, hooksOf(context.model, BEFORE_VALIDATION), false);
  const setters = [
    ...attributes.map(({ name, set }) => [name, set] as const),
    ...Object.entries(options.setterMethods ?? {}),
  ];
  const bySetters = setters.flatMap(([own, set]) => (set ? assignmentsIn(set) : []).filter(({ name }) => name !== own));
  return { ...byHooks, attributes: new Set([...byHooks.attributes, ...bySetters.map(({ name }) => name)]) };
}
