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
export async function compare(first, second, rounds = 21, warmUps = 3) {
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

/** The bytes of heap that a result keeps alive. */
export function retained(work) {
  const sizes = Array.from({ length: 3 }, () => {
    const results = [work()];
    collect();
    const held = process.memoryUsage().heapUsed;
    results.pop();
    collect();
    return held - process.memoryUsage().heapUsed;
  });
  return median(sizes);
}

export function report(name, ratio, bound: { atLeast?: number; atMost?: number }, detail) {
  const met = ratio >= (bound.atLeast ?? 0) && ratio <= (bound.atMost ?? Infinity);
  const target = bound.atLeast ? `at least ${bound.atLeast}` : bound.atMost ? `at most ${bound.atMost}` : '';
  console.log(
    `${name.padEnd(62)}${`${ratio.toFixed(2)}×`.padStart(8)}  ${`${target}${met ? '' : ', MISSED'}`.padEnd(22)}${detail}`,
  );
}
