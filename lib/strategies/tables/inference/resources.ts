import { getOrAdd } from '../../../support/objects';
import type { OperationOutline } from '../api-outline';
import { WordList, isPlural, nounOf, wordsOf } from '../words';

/** What an operation does to the rows at its path. `show` gets a thing of which there is only one. */
export type Action = 'list' | 'read' | 'show' | 'create' | 'update' | 'delete';

/** The operations on one collection and its members, such as `/pets` and `/pets/{id}`. */
export interface Resource {
  readonly path: string;
  readonly words: readonly string[];
  readonly noun: string;
  /** The resource whose member comes just before it in the path. */
  readonly parent?: Resource;
  readonly operations: (OperationOutline & { readonly action: Action; readonly isOnMember: boolean })[];
  /** The names of the parameters that pick a member. */
  readonly parameters: Set<string>;
}

/** Verbs that paths such as `/pets/create` and `/getPetById` use in place of a method. */
const VERBS: readonly (readonly [Action, WordList])[] = [
  ['create', new WordList('create add new insert save upsert')],
  ['update', new WordList('update edit modify')],
  ['delete', new WordList('delete remove destroy')],
  ['read', new WordList('get find fetch detail show all')],
];

const isParameter = (segment: string): boolean => /^[{:]/.test(segment);

/** The action that a segment begins or ends with, and its other words. */
function readSegment(segment: string): { verb?: Action; words: readonly string[] } {
  const all = wordsOf(segment.replace(/\.(json|xml|\{\w+\})$/, ''));
  const by = all.indexOf('by');
  const words = by < 0 ? all : all.slice(0, by);
  const verbOf = (word?: string): Action | undefined =>
    word === 'news' ? undefined : VERBS.find(([, verbs]) => verbs.has(word))?.[0];
  const verb = verbOf(words[0]) ?? (words.join() === 'list' ? 'read' : undefined);
  return { verb, words: verb ? words.slice(1).filter((word) => word !== 'all') : words };
}

function actionOf(
  { method, responses }: OperationOutline,
  verb: Action | undefined,
  isOnMember: boolean,
  { words }: Resource,
): Action {
  if (verb && verb !== 'read' && method !== 'get') return verb;
  if (method === 'get' || verb === 'read') {
    if (responses.some(({ isArray }) => isArray)) return 'list';
    if (isOnMember) return 'read';
    return isPlural(words) || responses.length === 0 ? 'list' : 'show';
  }
  if (method === 'delete') return 'delete';
  return !isOnMember && method === 'post' ? 'create' : 'update';
}

/** Groups operations by the collection that they work on. */
export function readResources(operations: readonly OperationOutline[]): Resource[] {
  const resources = new Map<string, Resource>();
  for (const operation of operations) {
    let [id, path, isOnMember] = ['', '', false];
    let resource: Resource | undefined;
    let verb: Action | undefined;
    // A custom method, as in `/books/{id}:archive`, is a segment like any other.
    for (const segment of operation.path.split(/\/|(?<=[\w}]):/).filter(Boolean)) {
      path += `/${segment}`;
      if (isParameter(segment)) {
        if (!isOnMember) resource?.parameters.add(segment.replace(/^[{:]|[}=].*/g, ''));
        isOnMember = true;
        continue;
      }
      const read = readSegment(segment);
      verb = read.verb;
      if (read.words.length === 0) continue;
      const [noun, parent] = [nounOf(read.words), isOnMember ? resource : undefined];
      id += `${isOnMember ? '/*' : ''}/${noun}`;
      resource = getOrAdd(resources, id, () => ({
        path,
        words: read.words,
        noun,
        parent,
        operations: [],
        parameters: new Set<string>(),
      }));
      isOnMember = false;
    }
    resource?.operations.push({ ...operation, action: actionOf(operation, verb, isOnMember, resource), isOnMember });
  }
  return [...resources.values()];
}

export function allows({ operations }: Resource, ...actions: Action[]): boolean {
  return operations.some(({ action }) => actions.includes(action));
}

/** Whether a resource keeps rows, unlike an action (`/login`), a report (`/stats`) or a single setting. */
export function isCollection(resource: Resource): boolean {
  const hasMembers = resource.operations.some(({ isOnMember }) => isOnMember);
  if (allows(resource, 'create')) return hasMembers || isPlural(resource.words) || allows(resource, 'list');
  if (!hasMembers) return allows(resource, 'list') && allows(resource, 'update') && allows(resource, 'delete');
  return (
    allows(resource, 'delete') ||
    (allows(resource, 'read') && (isPlural(resource.words) || allows(resource, 'list', 'update'))) ||
    (allows(resource, 'list') && allows(resource, 'update'))
  );
}
