import { expect } from 'chai';
import { runTool } from './support/scratch';

const run = (name) =>
  runTool('ts-node', [`examples/${name}`])
    .trim()
    .split('\n');

describe('the examples', () => {
  it('petstore stores a pet, which passes the schema of its model', () => {
    expect(run('petstore.ts').join('\n')).to.contain("name: 'good boy'").and.contain('The fetched row passes');
  });

  it('custom-strategies maps money in both directions', () => {
    expect(run('custom-strategies.ts')).to.include.members([
      'Owner: billing',
      'Is money again: true',
      'Stored: 12.50 EUR',
      'Refused: SequelizeValidationError',
    ]);
  });

  it('schema-first stores rows, and refuses a wrong one', () => {
    const [book, refusal] = run('schema-first/index.ts');
    expect(JSON.parse(book)).to.deep.include({
      title: 'Frankenstein',
      keywords: [],
      author: { id: 1, name: 'Mary Shelley' },
    });
    expect(refusal).to.equal('Validation error: /0 must be string');
  });
});
