import { expect } from 'chai';
import { InferredTableStrategy, TableStrategy } from '../../lib';
import { offline } from '../support/databases';
import { deepFreeze, expectError, quiet } from '../support/schemas';
import { api, doubtsOf, linksOf, planOf, skippedOf, tablesOf } from './documents';

const document = deepFreeze(
  api({
    Sale: 'id code clerk parts:Part[] user:User',
    NewSale: 'clerk',
    Part: 'id size',
    User: 'id:text email',
    SaleError: 'message',
  }),
);

/** An instance of a strategy with some hooks replaced. Each gets the inherited result after its arguments. */
function withHooks(Strategy, hooks) {
  const tables = new Strategy();
  for (const [name, hook] of Object.entries<any>(hooks)) {
    tables[name] = (...args) => hook(args[0], Strategy.prototype[name].apply(tables, args));
  }
  return { tables };
}

describe('table strategies', () => {
  it("gives the plan of 'all' with TableStrategy, and that of 'inferred' with InferredTableStrategy", () => {
    expect(planOf(document, { tables: new TableStrategy() })).to.eql(planOf(document, { tables: 'all' }));
    expect(planOf(document, { tables: new InferredTableStrategy() })).to.eql(planOf(document));
    expect(tablesOf(document, { tables: 'all' })).to.have.keys('Sale', 'NewSale', 'Part', 'User', 'SaleError');
  });

  it('serves one document after another', () => {
    const tables = new InferredTableStrategy();
    expect(tablesOf(document, { tables })).to.have.keys('Sale', 'Part', 'User');
    expect(tablesOf(api({ Pet: 'id' }), { tables })).to.have.keys('Pet');
  });

  for (const Strategy of [TableStrategy, InferredTableStrategy]) {
    describe(`a subclass of ${Strategy.name}`, () => {
      it('skips a schema with findSkipReason, unless overrides wants it', () => {
        const options = withHooks(Strategy, {
          findSkipReason: ({ name }, usual) => (name === 'Part' ? 'Bought in.' : usual),
        });
        expect(skippedOf(document, options)).to.include({ Part: 'Bought in.' });
        expect(linksOf(document, options)).to.eql(['Sale.userId > User']);
        expect(tablesOf(document, { ...options, overrides: { Part: {} } })).to.include.keys('Part');
      });

      it('names and merges tables with nameTable', () => {
        const options = withHooks(Strategy, {
          nameTable: ({ name }, usual) => (name.endsWith('Sale') ? 'Deal' : usual),
        });
        expect(tablesOf(document, options).Deal).to.eql(['NewSale', 'Sale']);
        expect(linksOf(document, options)).to.have.members(['Part.dealId > Deal', 'Deal.userId > User']);
      });

      it('chooses a key with findKey', () => {
        const options = withHooks(Strategy, { findKey: ({ name }, usual) => (name === 'Sale' ? 'code' : usual) });
        expect(quiet().defineModels(document, offline(), options).Sale.primaryKeyAttributes).to.eql(['code']);
      });

      it('makes and doubts links with findLink', () => {
        const found = { clerk: { target: 'User', reason: 'Clerks are users.' }, code: { reason: 'Perhaps.' } };
        const options = withHooks(Strategy, { findLink: ({ name }, usual) => found[name] ?? usual });
        expect(linksOf(document, options)).to.include('Sale.clerk > User');
        expect(doubtsOf(document, options)).to.eql({ 'Sale.code': 'Perhaps.' });
      });

      it('shares the rows of an array with findSharingReason', () => {
        const options = withHooks(Strategy, {
          findLink: ({ holds }) => (holds === 'Part' ? { target: holds, reason: 'Parts.' } : undefined),
          findSharingReason: () => 'All is shared.',
        });
        expect(linksOf(document, options)).to.include('Sale <> Part');
      });

      it('changes the finished design with design', () => {
        const link = { from: 'User', to: 'Part', kind: 'belongsTo', reason: 'A favourite.' };
        const options = withHooks(Strategy, { design: (_, usual) => ({ ...usual, relations: [link] }) });
        expect(linksOf(document, options)).to.include('User.partId > Part');
      });

      it('names the hook that gives a wrong result', () => {
        const plan = (hooks) => () => planOf(document, withHooks(Strategy, hooks));
        expectError(plan({ findKey: () => 'cod' }), 'unknown-name', /findKey.*Did you mean "code"/);
        expectError(
          plan({ findLink: () => ({ target: 'Usr', reason: '' }) }),
          'unknown-name',
          /Sale\.id.*Did you mean "User"/,
        );
        expectError(plan({ nameTable: () => undefined }), 'invalid-option', /nameTable/);
      });
    });
  }
});
