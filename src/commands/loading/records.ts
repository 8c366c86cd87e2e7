import type { Records } from "../../data/records.js";
import { type Host, loadSource } from "../host.js";
import type { DataSource } from "../options/file.js";
import type { FileOptions } from "../options/types.js";

export async function loadRecords(file: DataSource, options: FileOptions, host: Host): Promise<Records> {
  const { readRecords } = await import("../../data/read.js");
  const source = await loadSource(file, "FILE", host);
  const replacements = options.replacements && (await loadSource(options.replacements, "--replacements", host));
  return readRecords(source, options, replacements || undefined);
}
