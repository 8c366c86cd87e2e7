import * as z from "zod";
import type { DistributionSpec } from "./distribution.js";
import { type ModelSpec, stagesOf } from "./model.js";
import { checkFamily, checkWeights, scaleOf } from "./stated.js";
import { InputError } from "../core/errors.js";
import { FORMAT_VERSION } from "../core/version.js";

const positive = z.number().positive();
const families = [
  z.object({ family: z.enum(["weibull", "gamma", "power-law"]), shape: positive, scale: positive }),
  z.object({ family: z.enum(["lognormal", "truncated-normal"]), mu: z.number(), sigma: positive }),
  z.object({ family: z.literal("exponential"), mean: positive }),
] as const;

const weighted = { weight: positive };
const component = z.discriminatedUnion("family", [
  families[0].extend(weighted),
  families[1].extend(weighted),
  families[2].extend(weighted),
]);
const mixture = z.object({ family: z.literal("mixture"), components: z.array(component).min(1) });

function steps(isInOrder: (before: number, after: number) => boolean, problem: string): z.ZodType<number[]> {
  return z
    .array(z.number().nonnegative())
    .min(1)
    .refine((values) => values.every((value, index) => index === 0 || isInOrder(values[index - 1], value)), problem);
}

const empirical = z
  .object({
    family: z.literal("empirical"),
    times: steps((before, after) => before < after, "the ages must rise"),
    survival: steps((before, after) => before >= after, "survival cannot rise"),
    cumulativeHazard: steps((before, after) => before <= after, "the cumulative hazard cannot fall"),
    lastAge: positive,
  })
  .refine(
    ({ times, survival, cumulativeHazard }) =>
      survival.length === times.length && cumulativeHazard.length === times.length,
    "times, survival and cumulativeHazard must have the same length",
  )
  .refine(({ survival }) => !(survival[0] > 1), "survival cannot exceed 1")
  .refine(({ times, lastAge }) => !(lastAge < times[times.length - 1]), "lastAge cannot come before the last failure");

const distribution = z.discriminatedUnion("family", [...families, mixture, empirical]);
const delayTime = z.object({ family: z.literal("delay-time"), defect: distribution, delay: distribution });
const savedFit = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  model: z.discriminatedUnion("family", [...families, mixture, empirical, delayTime]),
  timeUnit: z.string().optional(),
});

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    throw new InputError(`${name} is not JSON. A saved model is what "wearout fit FILE --json" prints.`);
  }
}

/** Applies the limits of a stated model, and puts a mixture edited by hand back in order. */
function checkStage(stage: DistributionSpec, name: string): void {
  if (stage.family === "empirical") return;
  if (stage.family !== "mixture") return checkFamily(stage, name);
  checkWeights(stage.components, name);
  for (const part of stage.components) checkFamily(part, name);
  stage.components.sort((first, second) => scaleOf(first) - scaleOf(second));
}

/** Reads the model from a saved `fit --json` result, ignoring its other keys. `name` stands for the file in errors. */
export function readSavedModel(text: string, name: string): { model: ModelSpec; timeUnit?: string } {
  const json = parseJson(text, name);
  const version = z.object({ formatVersion: z.number() }).safeParse(json).data?.formatVersion ?? 0;
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${name} has formatVersion ${version}, and this wearout reads up to ${FORMAT_VERSION}. Update wearout, or fit again.`,
    );
  }
  const { data, error } = savedFit.safeParse(json);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new InputError(
      `${name} is not a saved "wearout fit --json" result: ${path.join(".") || "top level"}: ${message}.`,
    );
  }
  const { model, timeUnit } = data;
  for (const stage of stagesOf(model)) checkStage(stage, name);
  return timeUnit === undefined ? { model } : { model, timeUnit };
}
