// Answers each line `name a b c ratio` or `pfd KEY` with the values, or `none`.

import * as p from "./prooftab.mjs";

/** @type {(word: string) => number} */
const number = (word) => Number(word.replace("inf", "Infinity"));

/** @type {(words: string[]) => string} */
function group([voting, kind, ...words]) {
  const [beta, coverage, mission, lambdaDd, mttr, betaD, betaR] = words
    .slice(2)
    .map((word) => (word === "-" ? undefined : number(word)));
  const [lambdaDu, interval] = words.map(number);
  const tests = /** @type {p.Group["tests"]} */ (kind);
  /** @type {p.Pfd} */
  const r = p.pfd({ voting, tests, lambdaDu, interval, beta, coverage, mission, lambdaDd, mttr, betaD, betaR });
  return [r.total, r.independent, r.residual, r.repair, r.commonCause, r.failureRate, r.pfh, r.doubt ?? "sure"].join(" ");
}

/** @type {(line: string) => number | string} */
function answer(line) {
  const [name, ...words] = line.split(" ");
  const [a, b, c, ratio] = words.map(number);
  /** @type {Record<string, () => number | string>} */
  const calls = {
    pfd: () => group(words),
    sil: () => p.sil(ratio),
    sil_high_demand: () => p.silHighDemand(ratio),
    synchronised: () => p.synchronised(a),
    staggered: () => p.staggered(a, b),
    staggered_best: () => p.staggeredBest(a, b),
    staggered_worst: () => p.staggeredWorst(a, b),
    combinations: () => p.combinations(a, b),
    replacement: () => p.replacement(a, b, ratio),
    staggered_replacement: () => p.staggeredReplacement(a, b, c, ratio),
    replacement_series: () => p.replacementSeries(a, b)[c],
    exact_synchronised: () => p.exact.synchronised(a),
    exact_staggered: () => p.exact.staggered(a, b),
  };
  try {
    return calls[name]();
  } catch (error) {
    if (error instanceof RangeError) return "none";
    throw error;
  }
}

/** @type {(lines: string) => string} */
export const answers = (lines) => lines.trim().split("\n").map(answer).join("\n");

// @ts-expect-error The types must be real ones, which know that a rate is no text.
export const mistyped = () => p.pfd({ voting: "1oo1", lambdaDu: "1e-6", interval: 8760 });
