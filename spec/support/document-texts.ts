import fc from 'fast-check';

/** Stands in every text. It must never show outside quotes in SQL, nor be run as code. */
export const MARK = 'marker';

const PIECES = [
  ...["'", "''", '"', '`', '\\', ';', '(', ')', '[', ']', ',', '.', '?', ':a', '%', '*', ' ', 'é', '😀', '\n'],
  ...['--', '#', '/*', '*/', '$', '$$', '$&', '$1', '->>', '#>>', '::int', 'json_extract(', '${', '\u2028', '=1 '],
  ...['COMMENT ', ' REFERENCES ', 'PRIMARY KEY', 'SERIAL', 'DEFAULT ', 'NOT NULL', 'true', 'INT', 'ENUM('],
];
const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 2 }).map((list) => list.join(''));

export const hostileText = fc.tuple(pieces, pieces).map(([before, after]) => `${before} ${MARK} ${after}`.trim());

/** A document with a text in every place. `text(place, usual)` gives each; without one, the usual text stands there. */
export function documentWith(text: (place: string, usual: string) => string) {
  const name = (place) => text(place, place);
  const ref = (target) => ({ $ref: `#/$defs/${encodeURIComponent(target.replaceAll('/', '~1'))}` });
  const column = (schema, fields) => ({ ...schema, 'x-sequelize': fields });
  const [string, id] = [{ type: 'string', maxLength: 100 }, { type: 'integer' }];
  const date = { '[date]': ['2020-01-02T03:04:05.000Z'] };
  const schema = text('schema', undefined);
  return {
    $defs: {
      [name('schemaName')]: {
        'x-sequelize': { schema },
        description: name('tableDescription'),
        properties: {
          id,
          [name('propertyName')]: { ...string, description: name('description') },
          [name('enumProperty')]: { type: 'string', enum: ['a', 'b'], description: name('enumDescription') },
          label: { type: 'string', enum: ['a', name('label')], default: name('label') },
          words: { ...string, default: name('default') },
          list: { type: 'array', items: { type: 'string' }, default: [name('itemDefault')] },
          shape: { type: 'object', properties: { [name('nestedName')]: { const: name('const') } } },
          data: { type: 'object', default: { [name('defaultKey')]: name('nestedDefault') } },
          [name('arrayProperty')]: { type: 'array', items: ref('Child') },
        },
      },
      Child: {
        'x-sequelize': {
          modelName: name('modelName'),
          tableName: name('tableName'),
          schema,
          schemaDelimiter: text('schemaDelimiter', undefined),
          comment: name('tableComment'),
          name: { singular: name('singular'), plural: name('plural') },
          indexes: [
            { name: name('indexName'), fields: [name('field')], where: { words: name('indexValue') } },
            { prefix: name('indexPrefix'), msg: name('indexMessage'), fields: ['words'] },
          ],
          defaultScope: { where: { words: { '[Op.notIn]': [name('scopeItem')] } } },
          scopes: { [name('scopeName')]: { where: { words: name('scopeValue'), data: { [name('scopeKey')]: 1 } } } },
        },
        properties: {
          id: column(id, { field: name('keyField') }),
          plain: column(string, { field: name('field'), comment: name('comment'), unique: name('uniqueName') }),
          named: column(string, { name: name('attributeName'), propertyName: name('jsonName') }),
          words: column(string, { defaultValue: 'w', validate: { len: { args: [1, 9], msg: name('message') } } }),
          choice: column({}, { type: `ENUM(${JSON.stringify(name('typeLabel'))})`, field: name('enumField') }),
          data: column({}, { type: 'JSON', defaultValue: { date, text: name('taggedDefault') } }),
          owner: column(ref('Stored'), { association: { foreignKey: name('foreignKey') } }),
          peers: column({ type: 'array', items: ref('Stored') }, { association: { through: name('through') } }),
        },
      },
      Stored: {
        type: 'object',
        'x-sequelize': {
          modelName: 'Stored',
          schema,
          tableName: name('referredTable'),
          covers: ['id'],
          attributes: [
            { name: 'id', type: 'INTEGER', primaryKey: true, autoIncrement: true, field: name('referredKey') },
            { name: name('storedName'), type: 'STRING', defaultValue: name('storedDefault') },
          ],
          uniqueKeys: { [name('uniqueKey')]: { fields: [name('storedName')], customIndex: true } },
        },
        properties: { id },
      },
    },
  };
}

export const PLACES = [];
documentWith((place, usual) => (PLACES.includes(place) || PLACES.push(place), usual));

const QUOTED = {
  postgres: /'(?:[^']|'')*'|"(?:[^"]|"")*"/g,
  sqlite: /'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`/g,
  mysql: /'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.|"")*"|`(?:[^`]|``)*`/gs,
};

/** What a statement holds outside its strings and quoted names. The body of PostgreSQL's DO counts as a statement. */
export function unquotedPart(sql, dialect) {
  const bodies = [...sql.matchAll(/(?:^|; ?)DO '((?:[^']|'')*)'/g)].map(([, body]) => body.replaceAll("''", "'"));
  return [sql, ...bodies].map((part) => part.replace(QUOTED[dialect] ?? QUOTED.mysql, '_')).join('\n');
}
