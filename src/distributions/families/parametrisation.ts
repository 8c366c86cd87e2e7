import { inverseLink, link } from "../../numerics/links.js";
import type { Distribution } from "../distribution.js";
import type { Family } from "./family.js";
import { LogProbability } from "./log-probability.js";

/** Central differences over this step keep about eight digits of both derivatives. */
const STEP = 1e-4;

/** Derivatives by central differences, from the distributions at neighbouring coordinates. */
class FiniteDifferences extends LogProbability {
  /** The centre; then for each entry of the Hessian, a step up and a step down in both of its coordinates. */
  private readonly laws: Distribution[];

  constructor(at: number[], lawAt: (at: number[]) => Distribution) {
    super(at.length);
    const moved = (i: number, j: number): Distribution[] =>
      [STEP, -STEP].map((step) => lawAt(at.map((value, k) => (k === i || k === j ? value + step : value))));
    this.laws = [lawAt(at), ...at.flatMap((_, i) => at.slice(0, i + 1).flatMap((_, j) => moved(i, j)))];
  }

  logDensity(age: number): void {
    this.differentiate((law) => Math.log(law.hazard(age)) - law.cumulativeHazard(age));
  }

  logSurvival(age: number): void {
    this.differentiate((law) => -law.cumulativeHazard(age));
  }

  private differentiate(logOf: (law: Distribution) => number): void {
    const { laws, gradient, hessian } = this;
    const value = logOf(laws[0]);
    this.value = value < Infinity ? value : -Infinity;
    for (let i = 0, row = 0; i < this.size; row += ++i) {
      for (let j = i; j >= 0; j--) {
        const [up, down] = [logOf(laws[1 + 2 * (row + j)]), logOf(laws[2 + 2 * (row + j)])];
        const bend = (up - 2 * value + down) / STEP ** 2;
        if (j === i) gradient[i] = (up - down) / (2 * STEP);
        hessian[row + j] = j === i ? bend : (bend - hessian[row + i] - hessian[(j * (j + 3)) / 2]) / 2;
      }
    }
  }
}

/** The exact derivatives by some of a family's coordinates. */
class PartlyHeld extends LogProbability {
  constructor(
    private readonly whole: LogProbability,
    private readonly kept: number[],
  ) {
    super(kept.length);
  }

  logDensity(age: number, logAge: number): void {
    this.whole.logDensity(age, logAge);
    this.select();
  }

  logSurvival(age: number, logAge: number): void {
    this.whole.logSurvival(age, logAge);
    this.select();
  }

  private select(): void {
    const { whole, kept } = this;
    this.value = whole.value;
    for (let i = 0, pair = 0; i < kept.length; i++) {
      this.gradient[i] = whole.gradient[kept[i]];
      for (let j = 0; j <= i; j++) this.hessian[pair++] = whole.hessian[(kept[i] * (kept[i] + 1)) / 2 + kept[j]];
    }
  }
}

/** The parameters of a family that are not `held`, as coordinates that are free of bounds. */
export class Parametrisation {
  readonly free: string[];
  private readonly own: Pick<Family, "coordinates" | "derivatives">;

  constructor(
    readonly family: Family,
    private readonly held: Record<string, number> = {},
  ) {
    const names = Object.keys(family.parameters);
    this.free = names.filter((name) => held[name] === undefined);
    this.own = this.free.length === names.length ? family : {};
  }

  /** A time that may be negative has no logarithm, so it is measured in a held time: any unit must give one fit. */
  private unitOf(name: string): number {
    const { parameters } = this.family;
    const heldTime = Object.keys(parameters).find((other) => parameters[other].isTime && this.held[other] > 0);
    return parameters[name].isTime && parameters[name].range === "real" && heldTime ? this.held[heldTime] : 1;
  }

  coordinatesOf(values: Record<string, number>): number[] {
    const linked = (name: string): number => link(this.family.parameters[name].range, values[name] / this.unitOf(name));
    return this.own.coordinates?.of(values) ?? this.free.map(linked);
  }

  valuesAt(at: number[]): Record<string, number> {
    if (this.own.coordinates) return this.own.coordinates.valuesAt(at);
    const values: Record<string, number> = {};
    for (const [name, { range }] of Object.entries(this.family.parameters)) {
      values[name] = this.held[name] ?? inverseLink(range, at[this.free.indexOf(name)]) * this.unitOf(name);
    }
    return values;
  }

  allows(at: number[]): boolean {
    const values = this.valuesAt(at);
    const isWithin = (name: string): boolean => {
      const [least, most] = this.family.parameters[name].within ?? [-Infinity, Infinity];
      return values[name] > least && values[name] < most;
    };
    return this.free.every(isWithin) && (this.family.allows?.(values) ?? true);
  }

  logProbabilityAt(at: number[]): LogProbability {
    // With every parameter held no derivative is read, so the quick exact form serves.
    const exact = (at.length === 0 ? this.family : this.own).derivatives?.(this.valuesAt(at));
    const { derivatives, coordinates, parameters } = this.family;
    if (!exact && derivatives && !coordinates && this.free.every((name) => this.unitOf(name) === 1)) {
      const kept = this.free.map((name) => Object.keys(parameters).indexOf(name));
      return new PartlyHeld(derivatives(this.valuesAt(at)), kept);
    }
    return exact ?? new FiniteDifferences(at, (near) => this.family.distribution(this.valuesAt(near)));
  }
}
