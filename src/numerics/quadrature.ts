export interface GaussRule {
  /** Rising, inside (0, 1). */
  nodes: Float64Array;
  /** They sum to 1. */
  weights: Float64Array;
}

/** The Gauss–Legendre rule on [0, 1], exact for polynomials below degree 2 × `size`. */
export function gaussRule(size: number): GaussRule {
  const nodes = new Float64Array(size);
  const weights = new Float64Array(size);
  for (let index = 0; index < size; index++) {
    let x = Math.cos((Math.PI * (index + 0.75)) / (size + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [lower, value] = [1, x];
      for (let degree = 2; degree <= size; degree++) {
        [lower, value] = [value, ((2 * degree - 1) * x * value - (degree - 1) * lower) / degree];
      }
      slope = (size * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[index] = (1 - x) / 2;
    weights[index] = 1 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

const { nodes, weights } = gaussRule(8);
const WIDEST_LOG_PANEL = 2; // Eight nodes follow a power of age over this span.

/** ∫ f over one stretch of ages. A wide stretch is taken in log age, where a power of age is smooth. */
function integratePanel(f: (age: number) => number, from: number, to: number): number {
  let sum = 0;
  if (from === 0 || to < 2 * from) {
    for (let node = 0; node < nodes.length; node++) sum += weights[node] * f(from + (to - from) * nodes[node]);
    return sum * (to - from);
  }
  const span = Math.log(to) - Math.log(from);
  const pieces = Math.ceil(span / WIDEST_LOG_PANEL);
  for (let piece = 0; piece < pieces; piece++) {
    for (let node = 0; node < nodes.length; node++) {
      const age = from * Math.exp((span * (piece + nodes[node])) / pieces);
      sum += weights[node] * age * f(age);
    }
  }
  return (sum * span) / pieces;
}

/** ∫ f between two finite ages, where `f` is smooth between the rising `breaks`. */
export function integrate(f: (age: number) => number, from: number, to: number, breaks: ArrayLike<number>): number {
  let sum = 0;
  let start = from;
  for (let index = 0; index < breaks.length && breaks[index] < to; index++) {
    if (breaks[index] <= start) continue;
    sum += integratePanel(f, start, breaks[index]);
    start = breaks[index];
  }
  return start < to ? sum + integratePanel(f, start, to) : sum;
}
