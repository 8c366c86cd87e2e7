import type { Atoms } from "../../distributions/distribution.js";
import { countAtMost } from "../../numerics/sorted.js";
import { zeros } from "../../numerics/vectors.js";

/** A position this near a node, in cells, is on it. */
const ON_NODE = 1e-7;

/**
 * A life moved onto evenly spaced ages. Each chance is split between its two neighbouring nodes so that the mean is
 * kept. The error is then of second order in the spacing, even where the density is infinite.
 */
export class Lattice {
  private readonly occupied: number[] = [];

  private constructor(
    readonly spacing: number,
    /** The chance of failing at each node. */
    readonly masses: Float64Array,
    /** The chance of outliving node 0, kept apart because it can be tiny. */
    private readonly outlives: number,
    /** Whether nothing had to be split. */
    private readonly exact: boolean,
  ) {
    for (let node = 1; node < masses.length; node++) if (masses[node] !== 0) this.occupied.push(node);
  }

  static ofSmooth(restrictedMean: (age: number) => number, spacing: number, size: number): Lattice {
    const masses = zeros(size);
    const first = restrictedMean(spacing);
    let area = first;
    let running = first / spacing;
    masses[0] = 1 - running;
    for (let node = 1; node < size && running > 0; node++) {
      const nextArea = restrictedMean((node + 1) * spacing);
      const meanSurvival = Math.max(nextArea - area, 0) / spacing;
      masses[node] = running - meanSurvival;
      area = nextArea;
      running = meanSurvival;
    }
    return new Lattice(spacing, masses, first / spacing, false);
  }

  /** The remaining life of a part that is running at age `from`, which it reaches with the chance `reached`. */
  static ofAtoms({ times, masses }: Atoms, spacing: number, size: number, from = -Infinity, reached = 1): Lattice {
    const split = new Float64Array(size + 1);
    let exact = true;
    for (let atom = countAtMost(times, from + ON_NODE * spacing); atom < times.length; atom++) {
      const position = (times[atom] - Math.max(from, 0)) / spacing;
      const node = Math.floor(position + ON_NODE);
      if (node >= size) break;
      const share = position - node > ON_NODE ? position - node : 0;
      exact &&= share === 0;
      split[node] += ((1 - share) * masses[atom]) / reached;
      split[node + 1] += (share * masses[atom]) / reached;
    }
    return new Lattice(spacing, split.subarray(0, size), Math.max(1 - split[0], Number.EPSILON), exact);
  }

  /** The multiplications that `renewed` takes. */
  get work(): number {
    return this.masses.length * this.occupied.length;
  }

  /** The failures at each node of the parts installed at each node. */
  failuresOf(installed: Float64Array): Float64Array {
    const failures = zeros(installed.length);
    for (let node = 0; node < failures.length; node++) {
      failures[node] = installed[node] * this.masses[0] + this.arriving(installed, node);
    }
    return failures;
  }

  /** The given failures at each node, and all that follow when every failure is replaced by a part of this life. */
  renewed(first: Float64Array): Float64Array {
    const failures = zeros(first.length);
    for (let node = 0; node < failures.length; node++) {
      failures[node] = (first[node] + this.arriving(failures, node)) / this.outlives;
    }
    return failures;
  }

  /** The failures at a node of the parts installed at earlier nodes. */
  private arriving(installed: Float64Array, node: number): number {
    const { occupied, masses } = this;
    if (occupied.length === 0) return 0;
    let sum = 0;
    const first = occupied[0];
    const last = occupied[occupied.length - 1];
    if (last - first > 2 * occupied.length) {
      for (let index = 0; index < occupied.length && occupied[index] <= node; index++) {
        sum += masses[occupied[index]] * installed[node - occupied[index]];
      }
      return sum;
    }
    // With few gaps, one run is quicker. Two sums let the processor add to both at once.
    const end = Math.min(last, node);
    let other = 0;
    let age = first;
    for (; age < end; age += 2) {
      sum += masses[age] * installed[node - age];
      other += masses[age + 1] * installed[node - age - 1];
    }
    return sum + other + (age === end ? masses[age] * installed[node - age] : 0);
  }

  /** How much of what happens at a node happens by the given age. Unless `exact`, a node stands for a tent of ages. */
  shareBy(age: number, node: number): number {
    const ahead = age / this.spacing - node;
    if (this.exact) return ahead >= -ON_NODE ? 1 : 0;
    if (Math.abs(ahead) >= 1) return ahead > 0 ? 1 : 0;
    return ahead < 0 ? (1 + ahead) ** 2 / 2 : 1 - (1 - ahead) ** 2 / (node === 0 ? 1 : 2);
  }
}

/** The greatest spacing that divides every age up to `span`, as rounded records have; 0 when it is below `finest`. */
function commonSpacing(times: Float64Array, span: number, finest: number): number {
  let spacing = 0;
  for (let atom = 0; atom < times.length && times[atom] <= span; atom++) {
    let [larger, rest] = [times[atom], spacing];
    while (rest > 1e-4 * finest) [larger, rest] = [rest, Math.abs(larger - rest * Math.round(larger / rest))];
    if (times[atom] === 0) continue;
    if (larger < finest) return 0;
    spacing = times[atom] / Math.round(times[atom] / larger);
  }
  return spacing;
}

/** A step curve up to `span`, on about `cells` cells. When its ages are round enough, they all fall on nodes. */
export function steppedLattice(atoms: Atoms, span: number, cells: number): Lattice {
  const finest = span / cells;
  const common = commonSpacing(atoms.times, span + 2 * finest, finest * (1 - 1e-9));
  const spacing = common > 0 ? common / Math.floor((common / finest) * (1 + 1e-8)) : finest;
  return Lattice.ofAtoms(atoms, spacing, Math.floor(span / spacing + ON_NODE) + 2);
}

/** Richardson's limit of values on lattices of n, 2n and 4n cells, whose errors run in even powers of the spacing. */
export function extrapolate(coarse: number, middle: number, fine: number): number {
  return (coarse - 20 * middle + 64 * fine) / 45;
}
