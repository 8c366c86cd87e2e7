import type { Purpose } from "../../data/options.js";
import type { Records } from "../../data/records.js";
import { type Host, loadSource } from "../host.js";
import type { DataSource } from "../options/file.js";
import type { FileOptions } from "../options/types.js";

type RecordOptions = FileOptions & { model?: unknown; covariates?: string[]; onFailure?: "renew" | "repair" };

function purposeOf({ model, onFailure }: RecordOptions): Purpose | undefined {
  const family = typeof model === "string" ? model.split("(")[0].trim().toLowerCase() : undefined;
  if (family === "power-law") return "repair process";
  if (onFailure === "repair") return "repairs";
  return family === "empirical" ? "empirical curve" : undefined;
}

export async function loadRecords(file: DataSource, options: RecordOptions, host: Host): Promise<Records> {
  const { readRecords } = await import("../../data/read.js");
  const source = await loadSource(file, "FILE", host);
  const [replacements, assets] = await Promise.all(
    (["replacements", "assets"] as const).map((name) => {
      const table = options[name];
      return table === undefined || table === "" ? undefined : loadSource(table, `--${name}`, host);
    }),
  );
  return readRecords(source, { ...options, purpose: purposeOf(options) }, replacements, assets);
}
