import { InputError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import type { DistributionSpec, FamilySpec, MixtureSpec } from "./distribution.js";
import { toDistribution } from "./model.js";

export const FAMILY_PARAMETERS: Record<FamilySpec["family"], string[]> = {
  weibull: ["shape", "scale"],
  gamma: ["shape", "scale"],
  "power-law": ["shape", "scale"],
  exponential: ["mean"],
  lognormal: ["mu", "sigma"],
  "truncated-normal": ["mu", "sigma"],
};

export function familyParameters(spec: FamilySpec): [string, number][] {
  const values = spec as unknown as Record<string, number>;
  return FAMILY_PARAMETERS[spec.family].map((name) => [name, values[name]]);
}

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const NAME = /[a-z][a-z-]*/iy;
const EXAMPLE = "weibull(shape=2.5,scale=1000)";

class ModelText {
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly option: string,
  ) {}

  fail(problem: string): never {
    throw new InputError(`${this.option}: ${problem} (character ${this.position + 1}). A model looks like ${EXAMPLE}.`);
  }

  /** The next token if it matches, after any spaces. */
  take(pattern: RegExp): string | undefined {
    while (/\s/.test(this.text[this.position] ?? "")) this.position++;
    pattern.lastIndex = this.position;
    const token = pattern.exec(this.text)?.[0];
    this.position += token?.length ?? 0;
    return token;
  }

  expect(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.fail(`expected ${what}`);
  }
}

function readFamily(text: ModelText): FamilySpec {
  const family = text.expect(NAME, "the name of a family").toLowerCase();
  if (!Object.hasOwn(FAMILY_PARAMETERS, family)) {
    text.fail(`"${family}" cannot be stated; the families are ${Object.keys(FAMILY_PARAMETERS).join(", ")}`);
  }
  const names = FAMILY_PARAMETERS[family as FamilySpec["family"]];
  const values = new Map<string, number>();
  text.expect(/\(/y, '"("');
  do {
    const name = text.expect(NAME, names.join(" or ")).toLowerCase();
    if (!names.includes(name)) text.fail(`${family} takes ${names.join(" and ")}, not "${name}"`);
    if (values.has(name)) text.fail(`${name} is given twice`);
    text.expect(/=/y, '"="');
    values.set(name, Number(text.expect(NUMBER, `a number for ${name}`)));
  } while (text.take(/,/y));
  text.expect(/\)/y, '"," or ")"');
  const entries = names.map((name) => [name, values.get(name) ?? text.fail(`${family} needs ${name}`)]);
  return { family, ...Object.fromEntries(entries) } as FamilySpec;
}

/** Refuses parameters that have no meaning, or whose ages a double cannot hold. */
export function checkFamily(spec: FamilySpec, option: string): void {
  for (const [name, value] of familyParameters(spec)) {
    if (!Number.isFinite(value) || (value <= 0 && name !== "mu")) {
      throw new InputError(
        `${option}: ${name} must be a ${name === "mu" ? "finite" : "positive"} number, not ${value}.`,
      );
    }
  }
  if ("shape" in spec && (spec.shape < 0.01 || spec.shape > 1e6)) {
    throw new InputError(`${option}: shape must lie between 0.01 and 1,000,000, not ${spec.shape}.`);
  }
  const mean = toDistribution(spec).restrictedMean(Infinity);
  if (!(mean > 1e-100 && mean < 1e100)) {
    throw new InputError(`${option}: the mean life of this ${spec.family} is too extreme to compute with.`);
  }
}

/** The scale parameter, or the median for a family without one. */
export function scaleOf(spec: FamilySpec): number {
  if ("scale" in spec) return spec.scale;
  return spec.family === "exponential" ? spec.mean : toDistribution(spec).quantile(0.5);
}

export function checkWeights(components: MixtureSpec["components"], option: string): void {
  const total = components.reduce((sum, { weight }) => sum + weight, 0);
  if (components.some(({ weight }) => !(weight >= 0))) throw new InputError(`${option}: a weight cannot be negative.`);
  if (!(Math.abs(total - 1) <= 1e-6)) throw new InputError(`${option}: the weights sum to ${total}, not to 1.`);
  if (components.length > LIMITS.mixtureComponents) {
    throw new InputError(`${option}: a mixture may have at most ${LIMITS.mixtureComponents} components.`);
  }
}

/**
 * Reads a stated distribution. `option` is named in errors.
 * @example parseDistribution("0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)", "--model")
 */
export function parseDistribution(stated: string, option: string): DistributionSpec {
  if (stated.length > LIMITS.modelTextLength) {
    throw new InputError(`${option}: the text is longer than the limit of ${LIMITS.modelTextLength} characters.`);
  }
  const text = new ModelText(stated, option);
  const parts: { weight: number; spec: FamilySpec }[] = [];
  do {
    const weight = text.take(NUMBER);
    if (weight !== undefined) text.expect(/\*/y, '"*" after a weight');
    parts.push({ weight: Number(weight ?? 1), spec: readFamily(text) });
  } while (text.take(/\+/y));
  text.expect(/$/y, '"+" or the end');
  for (const { spec } of parts) checkFamily(spec, option);
  checkWeights(
    parts.map(({ weight, spec }) => ({ weight, ...spec })),
    option,
  );
  const present = parts.filter(({ weight }) => weight > 0).sort((a, b) => scaleOf(a.spec) - scaleOf(b.spec));
  if (present.length === 1) return present[0].spec;
  const total = present.reduce((sum, { weight }) => sum + weight, 0);
  return { family: "mixture", components: present.map(({ weight, spec }) => ({ weight: weight / total, ...spec })) };
}

/** The text that `parseDistribution` reads, with numbers as `format` writes them. */
export function stateDistribution(spec: DistributionSpec, format: (value: number) => string = String): string {
  if (spec.family === "empirical") return "empirical";
  if (spec.family === "mixture") {
    return spec.components.map((part) => `${format(part.weight)}*${stateDistribution(part, format)}`).join("+");
  }
  const parameters = familyParameters(spec).map(([name, value]) => `${name}=${format(value)}`);
  return `${spec.family}(${parameters.join(",")})`;
}
