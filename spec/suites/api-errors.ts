import { expect } from 'chai';
import { DataTypes as T, ValidationError, ValidationErrorItem } from 'sequelize';
import { useDatabases } from '../support/databases';
import { quiet } from '../support/schemas';

export function suite(dialect) {
  describe('the error mapper', () => {
    const open = useDatabases(dialect, after);
    let sequelize, Team, Member, toApiError;

    before(async () => {
      sequelize = await open({ define: { underscored: true, timestamps: false } });
      Team = sequelize.define('Team', { teamCode: { type: T.STRING(9), field: 'code' } }, { tableName: 'tbl_teams' });
      Member = sequelize.define(
        'Member',
        {
          mailAddress: { type: T.STRING(99), field: 'mail', unique: true, validate: { isEmail: true } },
          fullName: { type: T.STRING(9), allowNull: false, defaultValue: 'Ann' },
          nickName: { type: T.STRING(9), unique: { name: 'nick', msg: 'That nickname is taken' } },
          shirtSize: { type: T.INTEGER, validate: { max: { args: [60], msg: 'No shirt is that large' } } },
          badgeNumber: T.INTEGER,
          tenantId: { type: T.INTEGER, defaultValue: 1 },
          pinHash: { type: T.STRING(9), unique: true, validate: { len: [4, 9] } },
        },
        {
          tableName: 'tbl_members',
          version: true,
          indexes: [{ name: 'tbl_members_badge', unique: true, fields: ['tenant_id', 'badge_number'] }],
          validate: {
            async wholeRow(this: any) {
              if (this.fullName === 'row') throw new Error('The row makes no sense');
              if (this.fullName === 'name') throw new Error('It must differ from pinHash');
              if (this.fullName === 'value') throw new Error(`It must differ from ${this.pinHash}`);
              if (this.fullName === 'query') await sequelize.query('SELECT * FROM tbl_missing');
            },
          },
        },
      );
      Member.belongsTo(Team, { as: 'homeTeam', foreignKey: 'homeTeamId', onDelete: 'RESTRICT' });
      await sequelize.sync();
      await sequelize.query('CREATE TABLE tbl_checked (n INTEGER NOT NULL CHECK (n > 0))');
      await Team.create({});
      await Member.create({ mailAddress: 'a@b.co', nickName: 'al', badgeNumber: 1, pinHash: 'hush', homeTeamId: 1 });
      await Member.create({ mailAddress: 'c@d.co' });
      toApiError = quiet({ naming: 'snake_case', hidden: ['pinHash', 'tenantId'] }).getErrorMapper(sequelize);
    });

    /** The status, then each issue as `path: message`. */
    const answer = async (work) => {
      const response = toApiError(
        await work.then(
          () => expect.fail('It did not fail.'),
          (error) => error,
        ),
      );
      if (!response) return undefined;
      expect(JSON.stringify(response)).not.to.match(/tbl_|Member|pin_?hash|hush|tenant|INSERT|UPDATE/i);
      return [response.status, ...response.body.issues.map(({ path, message }) => `${path}: ${message}`)];
    };
    const vague = ': The request is not valid';

    it("gives 400 with the validators' messages, under JSON names", async () => {
      expect(await answer(Member.create({ mailAddress: 'x', fullName: null, shirtSize: 61 }))).to.have.members([
        400,
        'mail_address: Validation isEmail on mail_address failed',
        'full_name: full_name cannot be null',
        'shirt_size: No shirt is that large',
      ]);
      expect(await answer(Member.create({ fullName: 'row' }))).to.deep.equal([400, ': The row makes no sense']);
      for (const work of [
        () => Member.update({ shirtSize: 61 }, { where: {} }),
        () => Member.unscoped().bulkCreate([{}, { shirtSize: 61 }], { validate: true }),
      ]) {
        expect(await answer(work())).to.deep.equal([400, 'shirt_size: No shirt is that large']);
      }
    });

    it('takes a ValidationError that the application made', async () => {
      const thrown = (...items) => answer(Promise.reject(new ValidationError('Sold out', items)));
      const item = (path) => new (ValidationErrorItem as any)('Too late', 'validation error', path);
      expect(await thrown()).to.deep.equal([400, ': Sold out']);
      expect(await thrown(item('shirtSize'), item('pinHash'))).to.deep.equal([400, 'shirt_size: Too late', vague]);
    });

    it('names neither a hidden attribute nor its value', async () => {
      for (const values of [{ pinHash: 'x' }, { fullName: 'name' }, { fullName: 'value', pinHash: 'hush' }]) {
        expect(await answer(Member.create(values))).to.deep.equal([400, vague]);
      }
      expect(await answer(Member.create({ pinHash: 'hush' }))).to.deep.equal([409]);
    });

    it('gives 409 for a unique violation, with the field', async () => {
      const mail = { mailAddress: 'a@b.co' };
      for (const work of [
        () => Member.create(mail),
        () => Member.bulkCreate([mail]),
        () => Member.update(mail, { where: { id: 2 } }),
      ]) {
        expect(await answer(work())).to.deep.equal([409, 'mail_address: mail_address must be unique']);
      }
      expect(await answer(Member.create({ nickName: 'al' }))).to.deep.equal([409, 'nick_name: That nickname is taken']);
      expect(await answer(Member.create({ id: 1 }))).to.deep.equal([409, 'id: id must be unique']);
      expect(await answer(Member.create({ badgeNumber: 1 }))).to.deep.equal([
        409,
        'badge_number: badge_number must be unique',
      ]);
    });

    it('gives 409 for a foreign key, with the field where the database tells it', async () => {
      const dangling = dialect === 'sqlite' ? [409] : [409, 'home_team_id: home_team_id refers to no row'];
      expect(await answer(Member.create({ homeTeamId: 9 }))).to.deep.equal(dangling);
      expect(await answer(Member.update({ homeTeamId: 9 }, { where: { id: 2 } }))).to.deep.equal(dangling);
      expect(await answer(Team.destroy({ where: {} }))).to.deep.equal([409]);
    });

    it('answers a failed CHECK, a stale version and a missing row', async () => {
      expect(await answer(sequelize.query('INSERT INTO tbl_checked VALUES (0)'))).to.deep.equal([400]);
      const [first, second] = [await Member.findByPk(2), await Member.findByPk(2)];
      await first.update({ shirtSize: 1 });
      expect(await answer(second.update({ shirtSize: 2 }))).to.deep.equal([409]);
      expect(await answer(Member.findByPk(9, { rejectOnEmpty: true }))).to.deep.equal([404]);
    });

    it("leaves alone what is not the client's fault", async () => {
      expect(await answer(sequelize.query('INSERT INTO tbl_checked VALUES (NULL)'))).to.equal(undefined);
      expect(await answer(sequelize.query('SELECT * FROM tbl_missing'))).to.equal(undefined);
      expect(await answer(Member.create({ fullName: 'query' }))).to.equal(undefined);
      for (const error of [new TypeError('x'), new AggregateError([new Error('x')]), null, undefined, 'text', {}]) {
        expect(toApiError(error)).to.equal(undefined);
      }
    });

    it('takes a scoped model for the model itself', async () => {
      const error = await Member.create({ shirtSize: 61 }).catch((thrown) => thrown);
      expect(quiet().getErrorMapper([Member.unscoped()])(error).body.issues[0].path).to.deep.equal(['shirtSize']);
    });

    it('tells nothing of a model that it was not given', async () => {
      const error = await Member.create({ pinHash: 'x' }).catch((thrown) => thrown);
      expect(quiet().getErrorMapper([Team])(error).body.issues).to.deep.equal([
        { message: 'The request is not valid', path: [] },
      ]);
    });
  });
}
