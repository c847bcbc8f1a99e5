import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { Sequelize } from 'sequelize';
import { SchemaError } from '../../lib';
import { offline, useDatabases } from '../support/databases';
import { MARK, PLACES, documentWith, hostileText, unquotedPart } from '../support/document-texts';
import { quiet } from '../support/schemas';
import { useFolders } from '../support/scratch';

const documentOf = (texts) => documentWith((place, usual) => texts[place] ?? usual);

/** The texts that are not refused. Each is tried alone, so that the refusal of one does not hide the others. */
function acceptedOf(texts, dialect) {
  const accepted = {};
  for (const [index, place] of PLACES.entries()) {
    // The number keeps two names apart.
    const text = texts[index].replace(MARK, MARK + index);
    // Sequelize cannot include a row with a dot in an attribute's name. To MariaDB, a schema is another database.
    if ((place === 'storedName' && text.includes('.')) || (place === 'schema' && dialect === 'mariadb')) continue;
    try {
      quiet().defineModels(documentOf({ ...accepted, [place]: text }), offline(dialect));
      accepted[place] = text;
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
    }
  }
  return accepted;
}

/** Creates the tables, and stores, fetches, changes and deletes rows. Gives the first row of the first model. */
async function useModels(sequelize, models) {
  await sequelize.sync();
  await sequelize.sync();
  const rows = [];
  for (const model of Object.values<any>(models)) {
    await (await model.create({})).destroy();
    await model.bulkCreate([{}]);
    rows.push(await model.findOne({ include: { all: true, required: false } }));
    for (const scope of Object.keys(model.options.scopes)) await model.scope(scope).findAll();
    await model.unscoped().update({ id: 7 }, { where: { id: 8 } });
  }
  return rows[0];
}

export function suite(dialect) {
  describe('any text of a document', function () {
    this.timeout(300_000);
    const [open, folder] = [useDatabases(dialect), useFolders()];

    /** Does some work on an empty database, and holds each statement to having the texts only within quotes. */
    async function watched(texts, work) {
      const statements = [];
      const logging = (sql) => statements.push(sql.replace(/^Executing \(.*?\): /, ''));
      const sequelize = await open({ logging });
      if (dialect === 'postgres' && texts.schema) await sequelize.createSchema(texts.schema);
      try {
        return await work(sequelize);
      } catch (error) {
        // MySQL may refuse a name that it derives from a long one. No text is misread there.
        fc.pre(error.parent?.code !== 'ER_TOO_LONG_IDENT');
        throw new Error(`${error.message} in ${error.sql}`, { cause: error });
      } finally {
        expect(statements).to.have.length.above(0);
        for (const sql of statements) {
          expect(unquotedPart(sql, dialect), sql).not.to.match(new RegExp(`${MARK}|['"\`]`));
        }
      }
    }

    it('is refused, or stays text through sync(), inserts, generated files and the migration', async () => {
      const used = new Set();
      const property = fc.asyncProperty(
        fc.array(hostileText, { minLength: PLACES.length, maxLength: PLACES.length }),
        fc.constantFrom('ts', 'js'),
        async (candidates, language) => {
          const texts: any = acceptedOf(candidates, dialect);
          Object.keys(texts).forEach((place) => used.add(place));
          const document = documentOf(texts);
          const sources = quiet().getSources(document, { language, dialect, migration: true });
          const path = folder(sources);
          for (const define of [(sequelize) => quiet().defineModels(document, sequelize), require(path).initModels]) {
            const row = await watched(texts, (sequelize) => useModels(sequelize, define(sequelize)));
            expect(row.get()).to.deep.include({ label: texts.label ?? 'label', words: texts.default ?? 'default' });
          }
          const migration = require(join(path, 'migrations/00000000000000-create-tables.js'));
          await watched(texts, async (sequelize) => {
            await migration.up(sequelize.getQueryInterface(), Sequelize);
            await migration.down(sequelize.getQueryInterface(), Sequelize);
          });
          await open.dropAll();
        },
      );
      await fc.assert(property, { seed: 20261221, numRuns: dialect === 'sqlite' ? 2 : 6, endOnFailure: true });
      expect(used.size).to.be.above(PLACES.length * 0.8);
    });
  });
}
