import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

export const median = (values) => values.toSorted((left, right) => left - right)[values.length >> 1];

export async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs two pieces of work in turn, and gives the median time of each and the median of their ratios. */
export async function compare(first, second, rounds = 41, warmUps = 3) {
  const pairs = [];
  for (let round = -warmUps; round < rounds; round++) {
    // Neither is always the one to inherit the other's garbage.
    const [a, b] =
      round % 2 ? [await time(first), await time(second)] : [await time(second), await time(first)].reverse();
    if (round >= 0) pairs.push([a, b]);
  }
  return {
    first: median(pairs.map(([a]) => a)),
    second: median(pairs.map(([, b]) => b)),
    ratio: median(pairs.map(([a, b]) => b / a)),
  };
}

const held = new Set();

/** The bytes of heap that the results of some runs keep alive. */
export function retained(work, runs) {
  const used = () => {
    // Classes and their shapes take more than one collection to go.
    for (let pass = 0; pass < 3; pass++) collect();
    return process.memoryUsage().heapUsed;
  };
  const before = used();
  for (let run = 0; run < runs; run++) held.add(work());
  const after = used();
  held.clear();
  return after - before;
}

export function report(name, ratio, bound: { atLeast?: number; atMost?: number }, detail) {
  const met = ratio >= (bound.atLeast ?? 0) && ratio <= (bound.atMost ?? Infinity);
  const target = bound.atLeast ? `at least ${bound.atLeast}` : bound.atMost ? `at most ${bound.atMost}` : '';
  console.log(
    `${name.padEnd(62)}${`${ratio.toFixed(2)}×`.padStart(8)}  ${`${target}${met ? '' : ', MISSED'}`.padEnd(22)}${detail}`,
  );
}

/** Reports how many times as fast as theirs our work is. */
export async function reportSpeed(name, atLeast, ours, theirs) {
  const { first, second, ratio } = await compare(ours, theirs);
  report(name, ratio, { atLeast }, `${first.toFixed(1)} ms against ${second.toFixed(1)} ms`);
}
