import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { requireExtra } from '../extras';
import { useExampleApi } from '../support/example-api';

const { chromium } = requireExtra('playwright-core');

function findChromium() {
  const found =
    process.env.CHROMIUM_PATH ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
  return found ?? expect.fail('Install chromium, or set CHROMIUM_PATH.');
}

describe('the docs of the shop, in a browser', () => {
  const api = useExampleApi();
  let browser;
  before(
    async () =>
      (browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] })),
  );
  after(() => browser?.close());

  /** Opens an operation for "Try it out", and gives a function that sends it and reads the answer. */
  async function tryOut(page, operationId) {
    const operation = page.locator(`[id$="-${operationId}"].opblock`);
    await operation.locator('.opblock-summary-control').click();
    await operation.getByRole('button', { name: 'Try it out' }).click();
    const execute = async () => {
      const [response] = await Promise.all([
        page.waitForResponse((other) => other.request().resourceType() === 'fetch'),
        operation.getByRole('button', { name: 'Execute' }).click(),
      ]);
      const status = response.status();
      await operation
        .locator('.live-responses-table tbody .response-col_status', { hasText: String(status) })
        .waitFor();
      return { status, body: status === 204 ? undefined : await response.json() };
    };
    return { operation, execute };
  }

  async function openDocs() {
    const page = await browser.newPage({ viewport: { width: 1000, height: 900 } });
    await page.goto(`${api.origin}/docs`);
    return page;
  }

  it('send every route with "Try it out", with the samples as they stand', async () => {
    const page = await openDocs();
    const { body: session } = await (await tryOut(page, 'postSessions')).execute();
    await page.getByRole('button', { name: 'Authorize', exact: true }).click();
    await page.locator('.auth-container input').fill(session.token);
    await page.locator('.auth-container button.authorize').click();
    await page.locator('.auth-container button.btn-done').click();

    const statuses = {};
    const operations = Object.values<any>(api.document.paths).flatMap((item) => Object.values<any>(item));
    for (const { operationId } of operations.filter(({ operationId }) => operationId !== 'postSessions')) {
      statuses[operationId] = (await (await tryOut(page, operationId)).execute()).status;
    }
    expect(statuses).to.deep.equal({
      postUsers: 201,
      getProducts: 200,
      getProductsById: 200,
      postOrders: 201,
      getOrdersById: 200,
      postOrdersByIdCancel: 200,
      postAdminProducts: 201,
      patchAdminProductsById: 200,
      // The order above has this product.
      deleteAdminProductsById: 409,
      putAdminProductsByProductIdTagsByTagId: 204,
    });
  });

  it('filter and sort a list', async () => {
    const page = await openDocs();
    const { operation, execute } = await tryOut(page, 'getProducts');
    const field = (name) => operation.locator(`tr[data-param-name="${name}"]`);
    await field('name[contains]').locator('input').fill('pot');
    await field('unit_price[gte]').locator('input').fill('10.5');
    await field('status[in]').locator('select').selectOption(['new', 'sale']);
    await field('sort').locator('select').selectOption(['-unit_price']);
    expect((await execute()).body.items.map(({ name }) => name)).to.deep.equal(['Teapot']);
  });

  it('show a bad body refused', async () => {
    const page = await openDocs();
    const { operation, execute } = await tryOut(page, 'postUsers');
    await operation.locator('textarea').fill('{ "email": "nope", "password": "short", "role": "admin" }');
    expect((await execute()).body.issues.map(({ path }) => path[0])).to.have.members(['email', 'password', 'role']);

    // The picture in the manual.
    if (process.env.SCREENSHOT) {
      const hidden = [
        ...['.models', '.scheme-container', '.opblock-tag', '.opblock-section-header', '.parameters-container'],
        ...['.curl-command', '.request-url', '.responses-inner > .responses-table', '.responses-inner > h4'],
        ...['.response-col_description > div:last-child', '.btn-group', '.tab'],
      ];
      const compact = 'textarea { min-height: 40px !important } .info { margin: 20px 0 !important }';
      await page.addStyleTag({ content: `${hidden.join()} { display: none !important } ${compact}` });
      await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
    }
  });
});
