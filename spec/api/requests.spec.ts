import { once } from 'node:events';
import { PostgresDialect } from '@sequelize/postgres';
import { expect } from 'chai';
import Fastify from 'fastify';
import { DataTypes as T, Op } from 'sequelize';
import { SchemaFactory, SchemaGenerator } from '../../lib';
import { offline } from '../support/databases';
import { compile, expectError, expectVerdicts, quiet, recording } from '../support/schemas';

const sequelize = offline();
const Item = sequelize.define('Item', {
  name: { type: T.STRING(10), validate: { len: [3, 10] } },
  slug: { type: T.STRING, validate: { is: /^[a-z]+$/ } },
  unitPrice: { type: T.DECIMAL(5, 2), field: 'price', validate: { min: 1 } },
  size: { type: T.STRING, validate: { isIn: [['s', 'm']] } },
  serial: T.BIGINT,
  notes: T.TEXT,
  limit: T.INTEGER,
  details: T.JSONB,
  label: T.VIRTUAL,
  cost: T.INTEGER,
  code: { type: T.STRING, jsonSchema: { writeOnly: true } },
});
const Seat = sequelize.define('Seat', {
  rowName: { type: T.STRING, primaryKey: true },
  seatNumber: { type: T.INTEGER, primaryKey: true },
  taken: T.BOOLEAN,
});
const factory = quiet({ naming: 'snake_case', hidden: { Item: ['cost'] } });
const [items, seats]: any[] = [Item, Seat].map((model) => factory.getSchemaGenerator(model));
const messages = ({ issues }) => issues?.map(({ message }) => message);

describe('getKeyValidator', () => {
  const key = items.getKeyValidator();

  it('gives the key under attribute names, and passes over other parameters', () => {
    expect(key.validate({ id: '7', shop: 'x' })).to.deep.equal({ value: { id: 7 } });
    expect(key.validate({ id: 7 })).to.deep.equal({ value: { id: 7 } });
    expect(seats.getKeyValidator().validate({ row_name: '1', seat_number: '2' }).value).to.deep.equal({
      rowName: '1',
      seatNumber: 2,
    });
    const serial = items.getKeyValidator(['serial']);
    for (const text of ['7', '9007199254740993']) expect(serial.validate({ serial: text }).value.serial).to.equal(text);
  });

  it('refuses what is no key', () => {
    for (const id of ['abc', '', '1.5', '1e3', '0x10', ' 7', '2147483648', ['7'], { gt: '1' }, null, undefined]) {
      expect(
        key.validate({ id }).issues.map(({ path }) => path),
        String(id),
      ).to.deep.equal([['id']]);
    }
    expect(messages(key.validate({ id: 'abc' }))).to.deep.equal(['id must be an integer']);
    expect(messages(key.validate(null))).to.deep.equal(['id is required']);
    expect(messages(items.getKeyValidator(['slug']).validate({ slug: 'A' }))).to.deep.equal([
      'slug must match ^[a-z]+$',
    ]);
  });

  it('needs attributes that read shows', () => {
    expectError(() => items.getKeyValidator([]), 'invalid-option', 'no attributes');
    expectError(() => items.getKeyValidator(['slugg']), 'unknown-name', 'Did you mean "slug"');
    expectError(() => items.getKeyValidator(['cost']), 'invalid-option', 'Item.cost');
  });
});

describe('getQueryValidator', () => {
  const query = items.getQueryValidator({
    filter: {
      name: ['eq', 'contains'],
      unitPrice: ['gte'],
      size: ['in'],
      notes: ['eq'],
      limit: ['eq'],
      details: ['isNull'],
    },
    sort: ['name', 'unitPrice', 'id'],
  });
  const run = (text) => query.validate(new URLSearchParams(text));

  it('has defaults, and an order that ends in the primary key', () => {
    expect(query.validate({}).value).to.deep.equal({ where: {}, order: [['id', 'ASC']], limit: 20, offset: 0 });
    expect(run('sort=-unit_price,name').value.order.join(' ')).to.equal('unitPrice,DESC name,ASC id,ASC');
    expect(run('sort=-id,name').value.order).to.deep.equal([['id', 'DESC']]);
    const paged = seats.getQueryValidator({ sort: ['seatNumber', 'taken'], maxLimit: 5 });
    expect(paged.validate({ sort: '-seat_number,taken' }).value).to.deep.include({
      order: [
        ['seatNumber', 'DESC'],
        ['taken', 'ASC'],
        ['rowName', 'ASC'],
      ],
      limit: 5,
    });
  });

  it("takes a bound or a part that the attribute's validators would refuse as a value", () => {
    expect(run('unit_price[gte]=0&name[contains]=t').issues).to.equal(undefined);
  });

  it('tells an attribute named limit from the size of a page', () => {
    expect(run('limit[eq]=3&limit=4').value).to.deep.include({
      where: { [Op.and]: [{ limit: { [Op.eq]: 3 } }] },
      limit: 4,
    });
  });

  const REFUSED = {
    'cost=1': 'cost is not a known parameter',
    'unitPrice[gte]=1': 'unitPrice[gte] is not a known parameter',
    'name[ne]=a': 'name[ne] is not a known parameter',
    'unit_price=1': 'unit_price is not a known parameter',
    'name=a&name=b': 'name must be given once, as text',
    'name=a&name[eq]=b': 'name must be given once, as text',
    'size[in]=s&size[in]=m': 'size[in] must be given once, as text',
    'name=': 'name must not be empty',
    'size[in]=s,': 'size[in] must not be empty',
    'size[in]=s,xl,xxl': 'size[in] must be one of "s", "m"',
    [`size[in]=${'s,'.repeat(100)}s`]: 'size[in] must have at most 100 items',
    'name[contains]=12345678901': 'name[contains] must have at most 10 characters',
    [`notes=${'x'.repeat(5000)}`]: 'notes must have at most 2048 characters',
    'name=a%00': 'name must not contain a NUL character',
    'unit_price[gte]=cheap': 'unit_price[gte] must be a number',
    'unit_price[gte]=1000': 'unit_price[gte] must be less than 999.995',
    'details[isNull]=1': 'details[isNull] must be a boolean',
    'sort=cost': 'sort must be one of "name", "-name", "unit_price", "-unit_price", "id", "-id"',
    'sort=name,-name': 'sort must not have a property twice',
    'limit=0': 'limit must be at least 1',
    'limit=101': 'limit must be at most 100',
    'offset=-1': 'offset must be at least 0',
    'offset=99999999999999999999': 'offset must be at most 2147483647',
  };

  it('says what is wrong', () => {
    for (const [text, message] of Object.entries(REFUSED)) expect(messages(run(text))).to.deep.equal([message]);
    expect(run('name[contains]=&size[no]=1').issues.map(({ path }) => path)).to.deep.equal([
      ['name', 'contains'],
      ['size', 'no'],
    ]);
    for (const input of [null, 'name=a', [], new Map([['name', 'a']])]) {
      expect(query.validate(input).issues).to.have.length(1);
    }
    const many = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`${index}`.repeat(999), '']));
    expect(JSON.stringify(query.validate(many))).to.have.length.below(30_000);
  });

  it('reads the queries of Express 4, Express 5 and Fastify alike', async () => {
    const good = ['name=tea&name[contains]=t&size[in]=s,m&sort=-name&limit=5', 'name[contains]=t&name[eq]=tea'];
    const bad = [
      ...Object.keys(REFUSED),
      'name[]=a',
      'name[0]=a',
      'name[contains][gt]=a',
      'sort[0][0]=cost',
      'constructor=1',
    ];
    let seen;
    const fastify = Fastify().get('/', async (request) => void (seen = request.query));
    await fastify.listen({ host: '127.0.0.1', port: 0 });
    const servers = [fastify.server];
    for (const name of ['express', 'express4']) {
      const app = require(name)().get('/', (request, response) => ((seen = request.query), response.end()));
      await once(servers[servers.push(app.listen(0, '127.0.0.1')) - 1], 'listening');
    }
    try {
      for (const server of servers) {
        for (const text of [...good, ...bad]) {
          await fetch(`http://127.0.0.1:${(server.address() as any).port}/?${text}`);
          expect(query.validate(seen).value, text).to.deep.equal(run(text).value);
          expect(query.validate(seen).issues === undefined, text).to.equal(good.includes(text));
        }
      }
    } finally {
      for (const server of servers) server.close().closeAllConnections();
    }
  });

  it('refuses, when it is made, what no request may do', () => {
    const make = (options) => () => items.getQueryValidator(options);
    for (const name of ['cost', 'code', 'label', 'details']) {
      expectError(make({ filter: { [name]: ['eq'] } }), 'invalid-option', `Item.${name}`);
      expectError(make({ sort: [name] }), 'invalid-option', `Item.${name}`);
    }
    expectError(make({ filter: { cost: ['isNull'] } }), 'invalid-option', 'does not show it');
    expectError(make({ filter: { id: ['contains'] } }), 'invalid-option', 'a column of text');
    expectError(make({ filter: { name: ['like'] } }), 'invalid-option', 'filter.name');
    expectError(make({ sort: ['nam'] }), 'unknown-name', 'Did you mean "name"');
    expectError(make({ defaultLimit: 50, maxLimit: 10 }), 'invalid-option', 'defaultLimit');
    expectError(make({ maxLimit: 0 }), 'invalid-option', 'maxLimit');
  });

  it("advises against a scope's order, which would come before the client's", () => {
    const { factory, warnings } = recording();
    const Sorted = sequelize.define('Sorted', { name: T.STRING }, { defaultScope: { order: [['name', 'ASC']] } });
    factory.getSchemaGenerator(Sorted).getQueryValidator({ sort: ['id'] });
    expect(warnings.map(({ code, path }) => `${code} ${path}`)).to.deep.equal(['advice Sorted']);
  });

  it('follows a subclass that removes, renames and constrains', () => {
    class Generator extends SchemaGenerator<any> {
      protected override describeProperties(variant) {
        return super
          .describeProperties(variant)
          .filter(({ name }) => name !== 'serial')
          .map((property) =>
            property.name === 'id' ? { ...property, name: 'no', schema: { ...property.schema, maximum: 9 } } : property,
          );
      }
    }
    const generator = new Generator(Item, { onWarning: () => undefined });
    expect(generator.getKeyValidator().validate({ no: '9' }).value).to.deep.equal({ id: 9 });
    expect(messages(generator.getKeyValidator().validate({ no: '10' }))).to.deep.equal(['no must be at most 9']);
    expectError(() => generator.getQueryValidator({ sort: ['serial'] }), 'invalid-option', 'Item.serial');
  });

  it('is a Standard Schema', () => {
    const { validate, jsonSchema } = query['~standard'];
    expect(validate({ limit: '5' }).value.limit).to.equal(5);
    expectVerdicts(compile(jsonSchema.input({ target: 'draft-07' })), {
      accepts: [{ 'size[in]': ['s'], limit: 5 }],
      refuses: [{ limit: 0 }, { cost: 1 }],
    });
  });

  it('writes conditions that Sequelize 5 and 7 take', () => {
    const [five, seven] = [require('sequelize5'), require('@sequelize/core')];
    for (const [{ DataTypes }, instance] of [
      [five, new five.Sequelize({ dialect: 'postgres' })],
      [seven, new seven.Sequelize({ dialect: PostgresDialect })],
    ]) {
      const model = instance.define('Note', { text: DataTypes.STRING });
      const { where } = new SchemaFactory()
        .getSchemaGenerator(model)
        .getQueryValidator({ filter: { text: ['contains'], id: ['in'] } })
        .validate({ text: { contains: "5%'" }, id: { in: '1,2' } }).value;
      const sql = (model.QueryGenerator ?? model.queryGenerator).selectQuery('notes', { where, model }, model);
      expect(sql.replace(/"Note"\./g, '')).to.contain(`"text" ILIKE '%5!%''%' ESCAPE '!' AND "id" IN (1, 2)`);
    }
  });
});
