/** Unlike a `WordList`, these tell `new` from `news`. */
const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

// The words that say which shape of a thing a schema is, and not which thing.

export const CREATING = setOf('create new add insert register creation');
export const UPDATING = setOf('update patch patched edit editable modify partial put upsert save');
export const SENT = setOf(
  'request req input in payload body command cmd form params option options setup write writable fields',
);
export const RETURNED = setOf('response resp res out output read public view vm result get');

const VERBS = [...CREATING, ...UPDATING];
const SIZES = setOf(
  'base full short simple basic minimal mini brief compact nested shallow extended detailed nullable',
);

export const PREFIXES = new Set([
  ...VERBS,
  ...SIZES,
  ...setOf('get post or public private single existing request response i'),
]);

export const SUFFIXES = new Set([
  ...VERBS,
  ...SIZES,
  ...SENT,
  ...RETURNED,
  ...setOf(`dto vo model entity schema serializer serializers resource representation object data attributes properties
    detail details summary preview lite lookup identifier me meta ref reference retrieve db`),
]);

/** The suffixes that may as well name a thing of its own: `OrderDetail`, `CarModel`. */
export const THINGS = setOf(
  'detail details model view result reference form attributes resource summary update data option options',
);

/** What follows one of these only qualifies the shape: `UserWithPosts`, `NewPetInOwner`. */
export const QUALIFIERS = setOf('with without include includes including excluding in');
