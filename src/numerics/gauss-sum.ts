import { gaussRule } from "./quadrature.js";

const SIZE = 8;
const LEGENDRE = gaussRule(SIZE);
/** A run of terms this short is added one by one. */
const SHORT_RUN = 16;

/** The rules for runs up to this long are kept: a search asks for the same few again and again. */
const LONGEST_KEPT = 4096;
const RULES = new Array<number[] | undefined>(LONGEST_KEPT + 1).fill(undefined);

/** For each symmetric pair of nodes, their distance from the middle of the run and then their weight. */
function ruleFor(count: number): number[] {
  const rule: number[] = [];
  const shrink = 1 / (count * count);
  for (let node = 0; node < SIZE / 2; node++) {
    // Newton's method on the Gram polynomial, whose zeros tend to Legendre's as the count grows.
    let x = 1 - 2 * LEGENDRE.nodes[node];
    let weight = 0;
    for (let iteration = 0, change = 1; iteration < 12 && Math.abs(change) > 1e-14; iteration++) {
      let lower = 1;
      let value = x;
      let lowerSlope = 0;
      let slope = 1;
      let norm = 1;
      for (let degree = 1; degree < SIZE; degree++) {
        const square = degree * degree;
        const coupling = (square * (1 - square * shrink)) / (4 * square - 1);
        const nextSlope = value + x * slope - coupling * lowerSlope;
        const next = x * value - coupling * lower;
        lower = value;
        value = next;
        lowerSlope = slope;
        slope = nextSlope;
        norm *= coupling;
      }
      weight = (count * norm) / (lower * slope);
      x -= change = value / slope;
    }
    rule.push((x * count) / 2, weight);
  }
  return rule;
}

/**
 * Visits a few indices, not all whole, whose weighted terms add up to the terms from `first` to just before `end`.
 * It is Gauss's rule for a sum: exact when the term is a polynomial in its index of degree below 16.
 */
export function gaussSum(first: number, end: number, visit: (index: number, weight: number) => void): void {
  const count = end - first;
  if (count <= SHORT_RUN) {
    for (let index = first; index < end; index++) visit(index, 1);
    return;
  }
  const middle = (first + end - 1) / 2;
  const rule = count <= LONGEST_KEPT ? (RULES[count] ??= ruleFor(count)) : ruleFor(count);
  for (let pair = 0; pair < rule.length; pair += 2) {
    visit(middle - rule[pair], rule[pair + 1]);
    visit(middle + rule[pair], rule[pair + 1]);
  }
}
