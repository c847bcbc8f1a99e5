import { expect } from 'chai';
import { publicTypes } from '../support/public-types';

describe('the entry', () => {
  it('exports every type that a public signature names', () => {
    const types = publicTypes();
    expect(types.map(({ name }) => name)).to.include.members([
      'Selection',
      'Operation',
      'ModelClass',
      'ValidationResult',
    ]);
    expect(types.filter(({ isExported }) => !isExported).map(({ name }) => name)).to.deep.equal([]);
  });
});
