import { expect } from 'chai';
import { formatDocument } from '../../lib/cli/documents/format-document';
import { useApplications } from '../cli/command';
import { github } from '../support/descriptions';

describe('a large document', function () {
  this.timeout(300_000);
  const application = useApplications();

  it('of 24 MB in YAML is read under a 512 MB heap', async () => {
    const api: any = github();
    const text = formatDocument('a.yaml', {
      ...api,
      'x-copies': [api.paths, api.paths, api.components, api['x-webhooks'], api.components],
    });
    expect(text.length).to.be.above(24e6);
    const { run } = application({ 'api.yaml': text });
    const { status, stderr } = await run('models api.yaml --out out', ['--max-old-space-size=512']);
    expect([status, stderr.match(/Wrote \d{3} files/)?.length], stderr).to.deep.equal([0, 1]);
  });

  it('is refused if it does not fit in memory, whether or not its text shows that', async () => {
    const { failure } = application({
      'a.json': `[${'{},'.repeat(3e6)}{}]`,
      'a.yaml': '- a: 1\n'.repeat(2e6),
      'b.yaml': `a: [${'1,'.repeat(3e6)}1]`,
    });
    for (const name of ['a.json', 'a.yaml', 'b.yaml']) {
      expect(await failure(`models ${name} --out out`, ['--max-old-space-size=64'])).to.match(
        new RegExp(`${name}: It does not fit in the \\d+ MB of memory.*--max-old-space-size`),
      );
    }
  });
});
