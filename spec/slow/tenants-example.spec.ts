import { expect } from 'chai';
import { runTool } from '../support/scratch';

describe('the tenants example', () => {
  it('gives every table a tenant column that no client sees or sends', () => {
    expect(runTool('ts-node', ['examples/tenants.ts']).trim().split('\n')).to.deep.equal([
      'Tables: app_Projects, app_Tasks',
      'Refused: tenantId is not a known property',
      'Shown: [{"id":1,"name":"Moon","tasks":[{"id":1,"title":"Land","projectId":1}]}]',
    ]);
  });
});
