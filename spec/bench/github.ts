import { Model } from 'sequelize';
import { SchemaFactory } from '../../dist';
import { github as readGitHub } from '../support/descriptions';
import { median, report, time } from './measure';
import { instance } from './workloads';

/** Compares all of `defineModels` with the part of it that is spent in Sequelize's `define` and association calls. */
export async function github() {
  let inSequelize = 0;
  const clock = (owner, name) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const start = performance.now();
      const result = original.apply(this, args);
      inSequelize += performance.now() - start;
      return result;
    };
  };
  for (const kind of ['belongsTo', 'hasOne', 'hasMany', 'belongsToMany']) clock(Model, kind);

  const [document, runs] = [readGitHub(), []];
  for (let round = 0; round < 10; round++) {
    const sequelize = instance();
    clock(sequelize, 'define');
    inSequelize = 0;
    runs.push([await time(() => new SchemaFactory({ onWarning() {} }).defineModels(document, sequelize)), inSequelize]);
  }
  const [[firstAll, firstOwn], ...rest] = runs;
  const detail = `${median(rest.map(([all]) => all)).toFixed(0)} ms; first call ${firstAll.toFixed(0)} ms, ${(firstAll / firstOwn).toFixed(2)}×`;
  report("defineModels on GitHub's, over Sequelize's own calls", median(rest.map(([all, own]) => all / own)), { atMost: 2 }, detail);
}
