import fc from 'fast-check';

/** Values that most schemas refuse, and that a careless server passes on to its database. */
const ODD_VALUES = [
  ...[null, true, -1, 0, 1.5, 2 ** 31, 2 ** 53, 1e300, [], [null], [[1]], {}, { $gt: '' }, { length: 1 }],
  ...['', ' ', 'abc', '1e400', '9'.repeat(30), "'; --", '%', 'a\0b', '😀'.repeat(81), 'x'.repeat(3000)],
];
const odd = fc.constantFrom(...ODD_VALUES);

/** A sort may not have both `name` and `-name`, which its schema cannot say. */
const withoutSign = (item) => (typeof item === 'string' ? item.replace(/^-/, '') : item);

/** Values after a schema of the document. Most pass it, and the others come close. */
function valuesOf(schema, document) {
  if (schema.$ref) return valuesOf(document.components.schemas[schema.$ref.split('/').at(-1)], document);
  if (schema.enum) return fc.constantFrom(...schema.enum);
  const { minimum = 0, maximum = schema.exclusiveMaximum ?? 2 ** 31, minLength = 0, maxLength = 40 } = schema;
  const ofType = {
    null: () => fc.constant(null),
    // Small numbers are the keys of rows that exist.
    integer: () =>
      fc.oneof(
        { weight: 6, arbitrary: fc.integer({ min: 1, max: 4 }) },

        fc.constantFrom(minimum, maximum),
      ),
    number: () => fc.double({ min: 0, max: maximum, noNaN: true }),
    string: () => fc.string({ minLength, maxLength, unit: fc.constantFrom(...`aet1 %_\\'"$?,é😀`) }),
    array: () =>
      fc.uniqueArray(valuesOf(schema.items, document), {
        minLength: schema.minItems,
        maxLength: 2,
        selector: withoutSign,
      }),
    object: () =>
      fc.record(
        Object.fromEntries(Object.entries(schema.properties).map(([name, child]) => [name, valuesOf(child, document)])),
        { requiredKeys: schema.required ?? [] },
      ),
  };
  const examples = (schema.examples ?? []).map((example) => ({ weight: 2, arbitrary: fc.constant(example) }));
  const isFormatted = (type) =>
    type === 'string' && (schema.pattern || schema.format || schema.allOf) && examples.length > 0;
  const drawn = [schema.type].flat().filter((type) => !isFormatted(type));
  const emails = JSON.stringify(schema).includes('"format":"email"') && !schema.properties ? [fc.emailAddress()] : [];
  return fc.oneof(...examples, ...emails, ...drawn.map((type) => ofType[type]()));
}

/** The place of each value within a request, and one more in each object. */
function placesIn(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  const keys = Array.isArray(value) ? Object.keys(value) : [...Object.keys(value), 'role'];
  return [path, ...keys.flatMap((key) => placesIn(value[key], [...path, key]))];
}

/** Requests for an operation, as `{ path, query, body }`. Every other one has an odd value somewhere. */
export function drawRequests({ parameters = [], requestBody }, document, count, seed): any[] {
  const located = (location) => {
    const found = parameters.filter((parameter) => parameter.in === location);
    const properties = Object.fromEntries(found.map(({ name, schema }) => [name, schema]));
    const required = found.filter((parameter) => parameter.required).map(({ name }) => name);
    return found.length > 0 && { [location]: valuesOf({ type: 'object', properties, required }, document) };
  };
  const requests = fc.record({
    ...located('path'),
    ...located('query'),
    ...(requestBody && { body: valuesOf(requestBody.content['application/json'].schema, document) }),
  });
  return fc.sample(fc.tuple(requests, fc.nat(), odd), { numRuns: count, seed }).map(([drawn, choice, value], index) => {
    const request = JSON.parse(JSON.stringify(drawn));
    const places = placesIn(request).filter(
      ([part, name]) => part === 'body' || (name && `${part} ${name}` !== 'path role'),
    );
    const place = places[choice % places.length];
    if (index % 2) place.slice(0, -1).reduce((parent, key) => parent[key], request)[place.at(-1)] = value;
    return request;
  });
}
