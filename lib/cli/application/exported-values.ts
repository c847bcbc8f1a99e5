import { isModelClass, isSequelize } from '../../sequelize/internals';
import { type UnknownRecord, isPlainObject } from '../../support/objects';
import { ASSOCIATION_CALL } from './file-roles';

export type Callable = (...args: unknown[]) => unknown;

/** A module, its exports, and the members of the maps and lists among them. */
export function exportedValues(value: unknown, depth = 0): unknown[] {
  const isModule = depth === 0 && !isModelClass(value) && !isSequelize(value) && Object(value) === value;
  const hasMembers = depth < 3 && (isModule || isPlainObject(value) || Array.isArray(value));
  return [
    value,
    ...(hasMembers ? Object.values(value as object).flatMap((member) => exportedValues(member, depth + 1)) : []),
  ];
}

/** The code of a plain function. It is empty for anything else. */
function codeOf(value: unknown): string {
  if (typeof value !== 'function' || 'Model' in value || isModelClass(value)) return '';
  const code = Function.prototype.toString.call(value);
  return code.startsWith('class') ? '' : code;
}

/** An export is not called on a guess. A model factory takes an instance, and its code defines a model. */
export function isModelFactory(value: unknown): value is Callable {
  const code = codeOf(value);
  if (code === '' || (value as Callable).length === 0) return false;
  return (value as Callable).name === 'initModels' || /\.(define|init|initModel)\(/.test(code);
}

/** The name of the model that a factory defines, if its code spells it out. */
export function modelNameIn(factory: Callable): string | undefined {
  const code = codeOf(factory);
  return (/(?:\.define\(|\bmodelName:)\s*['"`]([^'"`$]+)/.exec(code) ?? /(\w+)\.init\(/.exec(code))?.[1];
}

export function isAssociationFunction(value: unknown): value is Callable {
  const code = codeOf(value);
  return ASSOCIATION_CALL.test(code) && !isModelFactory(value) && !code.includes('.listen(');
}

/** A static method that the application wrote, and not Sequelize's method of that name. */
export function ownStatic(model: unknown, name: string): Callable | undefined {
  let owner = model as UnknownRecord | null;
  while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as UnknownRecord | null;
  return owner && !Object.hasOwn(owner, 'findAll') && typeof owner[name] === 'function'
    ? (owner[name] as Callable)
    : undefined;
}
