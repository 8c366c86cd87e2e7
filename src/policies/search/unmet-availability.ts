import { EstimationError } from "../../core/errors.js";

/** The refusal when no decision meets `--min-availability`. `how` names the decision that comes closest. */
export function unmetAvailability(wanted: number, best: number, how: string): EstimationError {
  // Enough digits to show that it falls short.
  const digits = Math.min(15, Math.max(4, 2 - Math.floor(Math.log10(wanted - best || 1))));
  return new EstimationError(
    `--min-availability ${wanted} cannot be met: the best is ${Number(best.toFixed(digits))}, ${how}.`,
  );
}
