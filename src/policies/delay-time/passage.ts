/**
 * What has become, by the end of a stretch without inspections, of the defects that arose during it. Each figure is
 * per new part, so it includes the chance that the defect arises in that stretch.
 */
export interface Passage {
  /** The chance of having failed. */
  failed: number;
  /** The chance of being defective and still running. */
  defective: number;
  /** The mean time spent defective. */
  defectiveTime: number;
  /** The mean time since the failure. */
  downtime: number;
  /** The mean time that the defective part would run on, until it failed or an opportunity came. */
  residual: number;
}

/** The passage of the defects that arise after age `from`, as it stands at age `to`. */
export type Passages = (from: number, to: number) => Passage;

export function uniformPassage(value: number): Passage {
  return { failed: value, defective: value, defectiveTime: value, downtime: value, residual: value };
}

/** The mean time since the defect arose. */
export function defectAge(passage: Passage): number {
  return passage.defectiveTime + passage.downtime;
}

export function addPassage(total: Passage, passage: Passage, weight: number): void {
  total.failed += weight * passage.failed;
  total.defective += weight * passage.defective;
  total.defectiveTime += weight * passage.defectiveTime;
  total.downtime += weight * passage.downtime;
  total.residual += weight * passage.residual;
}
