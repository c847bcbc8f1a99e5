import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { describeShop } from '../api/shop';
import { useExampleApi } from '../support/example-api';
import { runTool, typeCheck, useFolders } from '../support/scratch';

for (const framework of ['Express', 'Fastify']) describeShop(framework, 'sqlite', 100);

const CLIENT = `
import createClient from 'openapi-fetch';
import type { paths } from './shop';

async function main(baseUrl: string): Promise<void> {
  const guest = createClient<paths>({ baseUrl, querySerializer: { array: { style: 'form', explode: false } } });
  const { data: page } = await guest.GET('/products', {
    params: { query: { 'status[in]': ['sale', 'regular'], 'unit_price[gte]': 1, sort: ['-unit_price', 'name'] } },
  });
  const { data: session } = await guest.POST('/sessions', {
    body: { email: 'admin@example.com', password: 'correct horse' },
  });
  const member = createClient<paths>({ baseUrl, headers: { authorization: \`Bearer \${session!.token}\` } });
  const { data: order } = await member.POST('/orders', {
    body: { lines: page!.items.map(({ id }) => ({ product_id: id, quantity: 2 })) },
  });
  const { data: cancelled } = await member.POST('/orders/{id}/cancel', { params: { path: { id: order!.id } } });
  // @ts-expect-error
  const { error } = await member.POST('/orders', { body: { lines: [{ product_id: 1, quantity: '2' }] } });
  // @ts-expect-error
  const cost: unknown = page!.items[0].unit_cost;
  const tags = page!.items.map((item) => item.tags.length);
  console.log(JSON.stringify({ tags, lines: cancelled!.lines.length, status: cancelled!.status, issues: error!.issues, cost }));
}

void main(process.argv[2]);
`;

describe("the shop's document", () => {
  const api = useExampleApi();
  const folder = useFolders();
  let path;
  before(() => (path = folder({ 'shop.json': JSON.stringify(api.document), 'client.ts': CLIENT })));

  it("passes Redocly's recommended rules, which refuse it without its security", () => {
    const lint = (file) =>
      runTool('redocly', ['lint', '--extends=recommended', '--format=stylish', file], path, {
        REDOCLY_TELEMETRY: 'off',
        REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
      });
    lint('shop.json');
    writeFileSync(join(path, 'bad.json'), JSON.stringify({ ...api.document, security: undefined }));
    expect(() => lint('bad.json')).to.throw('security-defined');
  });

  it('gives a client through openapi-typescript that compiles and runs', () => {
    runTool('openapi-typescript', [join(path, 'shop.json'), '-o', join(path, 'shop.ts')]);
    typeCheck(path, ['client.ts'], ['--noEmit', 'false']);
    expect(
      JSON.parse(execFileSync(process.execPath, [join(path, 'client.js'), api.origin], { encoding: 'utf8' })),
    ).to.deep.equal({
      tags: [2, 1],
      lines: 2,
      status: 'cancelled',
      issues: [{ message: 'lines.0.quantity must be an integer', path: ['lines', 0, 'quantity'] }],
    });
  });
});
