import { InputError, type Warning } from "../../core/errors.js";
import { READING, settingsOf } from "../../data/options.js";
import type { Records } from "../../data/records.js";
import { Notes } from "../../data/rows/notes.js";
import type { Source } from "../../data/source.js";
import { type Host, loadSource } from "../host.js";
import type { ChosenModel } from "../loading/model-options.js";
import type { CaseOptions } from "../loading/models.js";
import { loadRecords } from "../loading/records.js";
import { FILE } from "../options/file.js";
import { unusedOptions } from "../options/policy.js";
import type { PartFit } from "./fit-part.js";

/** The records of one or many kinds of part, with the fits that have been made of them. */
export interface Plant {
  /** Absent beside a stated model with no file. */
  records?: Records;
  /** By the part and all else that a fit depends on. */
  fits: Map<string, PartFit>;
  warnings: Warning[];
  /** What it was read from, to tell whether it can serve again. */
  origin?: { contents: (string | Uint8Array | undefined)[]; options: string };
}

/** Standard input can be read only once, and the header is wanted before the rows. */
function readingOnce(host: Host): Host {
  const { files } = host;
  if (!files) return host;
  const loaded = new Map<string, Promise<Uint8Array>>();
  const read: typeof files.read = (path, option) =>
    loaded.get(path) ?? loaded.set(path, files.read(path, option)).get(path)!;
  return { ...host, files: { ...files, read } };
}

function contentOf(source: Source | undefined): string | Uint8Array | undefined {
  if (!source) return undefined;
  if ("rows" in source)
    return JSON.stringify(source.rows, (_, cell) => (typeof cell === "bigint" ? String(cell) : cell));
  return "text" in source ? source.text : source.bytes;
}

function isSame(one: string | Uint8Array | undefined, other: typeof one): boolean {
  if (typeof one !== "object" || typeof other !== "object") return one === other;
  return one.length === other.length && one.every((byte, at) => byte === other[at]);
}

/** Reads the file, with `splitsByPart` by its column of parts if it has one. An `earlier` reading of the same serves again. */
export async function readPlant(
  options: CaseOptions,
  given: Host,
  splitsByPart: boolean,
  earlier?: Plant,
): Promise<Plant> {
  const { file, model, onFailure } = options;
  if (file === undefined) {
    const ofReading = Object.keys(FILE).filter((name) => name !== "timeUnit");
    return {
      fits: new Map(),
      warnings: unusedOptions(options, ofReading, "a stated model, for which no file is read"),
    };
  }
  const host = readingOnce(given);
  const main = await loadSource(file, "FILE", host);
  const [replacements, assets] = await Promise.all(
    (["replacements", "assets"] as const).map((name) =>
      options[name] ? loadSource(options[name], `--${name}`, host) : undefined,
    ),
  );
  const ofReading = Object.keys(READING).map((name) => options[name as keyof typeof READING]);
  const origin = {
    contents: [main, replacements, assets].map(contentOf),
    options: JSON.stringify([ofReading, options.covariates, typeof model === "string" && model, onFailure]),
  };
  if (
    earlier?.origin?.options === origin.options &&
    origin.contents.every((each, at) => isSame(each, earlier.origin!.contents[at]))
  )
    return earlier;

  let { by } = options;
  if (by === undefined && splitsByPart) {
    const { openFiles } = await import("../../data/rows/open-files.js");
    const purpose = onFailure === "repair" ? "repairs" : undefined;
    const opened = await openFiles({ main, replacements, assets }, settingsOf({ ...options, purpose }), new Notes());
    if (opened.main.roles.part !== undefined) by = "part";
  }
  const reading = { ...options, by, listsInService: true };
  const records = await loadRecords(file, reading, host);
  return { records, fits: new Map(), warnings: records.warnings, origin };
}

export function timeUnitOf({ records }: Plant, { saved }: ChosenModel, options: CaseOptions): string | undefined {
  const unit = records?.timeUnit ?? options.timeUnit;
  if (!unit || !saved?.timeUnit || unit === saved.timeUnit) return unit ?? saved?.timeUnit;
  throw new InputError(
    `The ages are in ${unit}, but the saved model is in ${saved.timeUnit}. Fit it again in ${unit}.`,
  );
}

export function requireFileOrModel({ records }: Plant, isStated: boolean): void {
  if (records || isStated) return;
  throw new InputError('Give a FILE of failures, or state the model, as in --model "weibull(shape=2.5,scale=1000)".');
}
