import type { Distribution } from "../../distributions/distribution.js";
import { runningIntegral } from "../../numerics/running-integral.js";
import { Lattice } from "./lattice.js";

/** Below this chance of reaching the spare's age, a difference of two restricted means has too few digits. */
const RARE = 5e-4;

/** The remaining life of a part that was taken out, still working, at the given age. */
export class UsedSpare {
  readonly restrictedMean: (time: number) => number;
  private readonly reached: number;

  constructor(
    private readonly life: Distribution,
    private readonly age: number,
  ) {
    const reached = (this.reached = life.survival(age));
    if (reached > RARE || life.atoms) {
      const spent = life.restrictedMean(age);
      this.restrictedMean = (time) => (time > 0 ? (life.restrictedMean(age + time) - spent) / reached : 0);
    } else {
      const breaks = Array.from({ length: 32 }, (_, halvings) => age / 2 ** halvings);
      this.restrictedMean = runningIntegral((time) => this.survival(time), breaks);
    }
  }

  survival(time: number): number {
    return this.life.survival(this.age + time) / this.reached;
  }

  /** On the same nodes as another lattice. */
  latticeLike({ spacing, masses }: Lattice): Lattice {
    const { atoms } = this.life;
    return atoms
      ? Lattice.ofAtoms(atoms, spacing, masses.length, this.age, this.reached)
      : Lattice.ofSmooth(this.restrictedMean, spacing, masses.length);
  }
}
