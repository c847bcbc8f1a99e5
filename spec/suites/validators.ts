import { inspect } from 'node:util';
import { expect } from 'chai';
import { ValidationError } from 'sequelize';
import { useDatabases } from '../support/databases';
import { compile, json, recording } from '../support/schemas';
import { VALIDATOR_CASES } from './validator-cases';

export function suite(dialect) {
  describe('validators', () => {
    const open = useDatabases(dialect, after);
    let sequelize;
    before(async () => (sequelize = await open()));

    for (const [index, { type, validate, values, loose }] of VALIDATOR_CASES.entries()) {
      it(`${type.key} ${inspect(validate, { breakLength: Infinity, depth: 4 })}: ${loose ? 'accepts all that' : 'agrees with'} Model.create`, async () => {
        const model = await sequelize.define(`V${index}`, { v: { type, validate } }, { timestamps: false }).sync();
        const { factory, codes } = recording({ strategy: 'draft-2020-12' });
        const [create, read] = ['create', 'read'].map((variant: any) =>
          compile(factory.getSchemaGenerator(model).getSchema({ variant }), 'draft-2020-12'),
        );
        expect(codes().includes('loose-validator')).to.equal(loose === true);

        const disagreements = [];
        await sequelize.transaction(async (transaction) => {
          for (const v of [...values, null]) {
            const stored = await model.create({ v }, { transaction }).then(
              () => true,
              (error) => (error instanceof ValidationError ? false : Promise.reject(error)),
            );
            if (create({ v }) !== stored && (stored || !loose)) disagreements.push({ v, stored });
          }
        });
        expect(disagreements).to.deep.equal([]);
        expect(json(await model.findAll()).filter((row) => !read(row))).to.deep.equal([]);
      });
    }
  });
}
