import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { useExampleApi } from '../support/example-api';

function findChromium() {
  const found =
    process.env.CHROMIUM_PATH ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync);
  return found ?? expect.fail('Install chromium, or set CHROMIUM_PATH.');
}

describe('the docs of the Express example, in a browser', () => {
  const api = useExampleApi();
  let browser;
  before(
    async () =>
      (browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] })),
  );
  after(() => browser?.close());

  it('create a record with "Try it out", and show a bad body refused', async () => {
    const page = await browser.newPage({ viewport: { width: 1000, height: 900 } });
    await page.goto(`${api.origin}/docs`);
    const operation = page.locator('#operations-User-createUser');
    await operation.locator('.opblock-summary-control').click();
    await operation.getByRole('button', { name: 'Try it out' }).click();
    const execute = async (status) => {
      await operation.getByRole('button', { name: 'Execute' }).click();
      await operation.locator('.live-responses-table tbody .response-col_status', { hasText: status }).waitFor();
      return JSON.parse(await operation.locator('.live-responses-table .highlight-code pre').first().innerText());
    };

    // The body that Swagger UI suggests must itself be valid.
    expect(await execute('201'))
      .to.include({ id: 1, name: 'Ann', role: 'reader' })
      .and.not.have.property('inviteCode');

    await operation.locator('textarea').fill('{ "id": 7, "name": "", "email": "nope" }');
    expect((await execute('400')).issues.map(({ message }) => message)).to.have.members([
      'id is read-only',
      'name must have at least 1 character',
      'email must be a valid email',
    ]);

    // The picture in the manual.
    if (process.env.SCREENSHOT) {
      await page.addStyleTag({
        content:
          '.swagger-ui textarea { min-height: 50px } .curl-command, .request-url, .responses-inner > .responses-table, .responses-inner > h4 { display: none }',
      });
      await operation.screenshot({ path: process.env.SCREENSHOT });
    }
  });
});
