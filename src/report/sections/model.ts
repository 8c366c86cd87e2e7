import { evidenceOf } from "../../commands/evidence.js";
import type { ModeFailures } from "../../commands/loading/modes.js";
import type { Modelled, Result } from "../../commands/results/results.js";
import { isOfRepairs } from "../../data/summary.js";
import type { FittedModel } from "../../inference/fitted-model.js";
import type { Bands } from "../bands.js";
import type { Figure } from "../charts/figure.js";
import { componentsFigure, hazardFigure, repairsFigure, survivalFigure } from "../figures/life.js";
import { probabilityFigure } from "../figures/probability.js";
import { type PlottedStage, stagesIn } from "../figures/stages.js";
import type { Block } from "../outline.js";

/** Of a longer line, only the first machines get figures. */
export const MOST_MACHINES = 8;

/** The result's models with their data; or without, when it has been through JSON. */
export function fittedModelsOf(result: Result & Modelled): FittedModel[] {
  const summaries = result.machines ?? [{ model: result.model! }];
  return evidenceOf(result)?.fitted ?? summaries.map(({ model }) => ({ model }));
}

function stageFigures(stage: PlottedStage, timeUnit?: string, modes?: ModeFailures[]): Figure[] {
  const prefix = stage.kind === "defect" || stage.kind === "delay" ? `${stage.kind}-` : "";
  const others = [repairsFigure, survivalFigure, componentsFigure, hazardFigure].map((draw) => draw(stage, timeUnit));
  return [probabilityFigure(stage, stage.kind === "life" ? modes : undefined), ...others]
    .filter((figure) => figure !== undefined)
    .map((figure) => ({ ...figure, name: prefix + figure.name }));
}

/** The figures that let a reader judge the models. `repaired` says that the policy repairs and does not renew. */
export function modelBlocks(result: Result & Modelled, bands: Bands | undefined, repaired: boolean): Block[] {
  const { machines, timeUnit } = result;
  const fitted = fittedModelsOf(result);
  const figuresOf = (position: number): Figure[] => {
    const { data } = machines?.[position] ?? result;
    const context = { fitted, position, bands, timeUnit, repaired: data ? isOfRepairs(data) : repaired };
    return stagesIn(context).flatMap((stage) => stageFigures(stage, timeUnit, evidenceOf(result)?.modeFailures));
  };
  const lacksData = !evidenceOf(result) && (machines ?? [result]).some(({ data }) => data);
  const note = lacksData
    ? "This report was made from a saved result, so it shows neither the data nor bands."
    : undefined;
  if (!machines) return [note, ...figuresOf(0)];
  const figures = machines.slice(0, MOST_MACHINES).map(({ name }, position): Figure => {
    const [first] = figuresOf(position);
    const caption = position === 0 ? first.caption : "";
    return { ...first, caption, name: `machine-${position + 1}-${first.name}`, title: `${name}: ${first.title}` };
  });
  return [
    note,
    machines.length > MOST_MACHINES ? `The first ${MOST_MACHINES} machines have figures.` : undefined,
    ...figures,
  ];
}
