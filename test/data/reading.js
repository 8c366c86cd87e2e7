import { expect } from "vitest";
import { readOptions } from "../../src/core/option.ts";
import { READING } from "../../src/data/options.ts";
import * as reader from "../../src/data/read.ts";

/** With the options as a user gives them. */
export async function readRecords(source, { purpose, ...options }, replacements, assets) {
  return reader.readRecords(source, { ...readOptions(READING, options, "data"), purpose }, replacements, assets);
}

/** Reads text in which " / " stands for a line end, unless it has real ones. */
export function read(text, options = {}, replacements, assets) {
  const source = (name, content) => ({
    name,
    text: content.includes("\n") ? content : content.replaceAll(" / ", "\n"),
  });
  return readRecords(
    source("parts.csv", text),
    options,
    replacements && source("planned.csv", replacements),
    assets && source("assets.csv", assets),
  );
}

const COLUMNS = {
  lifetimes: ["lower", "upper", "entry", "count"],
  inspections: ["lastClear", "time", "outcome", "entry"],
  onsets: ["onset", "time", "failed", "count"],
  repairs: ["start", "end", "machine"],
};

export function rowsOf(history) {
  return Array.from(history.count, (_, row) => COLUMNS[history.kind].map((name) => history[name][row]));
}

/** Lives in the usual shorthand: "450" failed, "450+" still running, "10..20" in between, "@5" entry, "x3" count. */
export function shorthand(history) {
  return rowsOf(history)
    .map(([lower, upper, entry, count]) => {
      const age = upper === Infinity ? `${lower}+` : lower === upper ? lower : `${lower}..${upper}`;
      return `${age}${entry ? `@${entry}` : ""}${count === 1 ? "" : `x${count}`}`;
    })
    .join(" ");
}

export async function historyOf(view, ...input) {
  const records = await read(...input);
  const { history, warnings } = records.groups[0].history(view);
  const all = [...records.warnings, ...warnings];
  return { history, records, warnings: Object.fromEntries(all.map(({ code, message }) => [code, message])) };
}

export async function lives(...input) {
  return shorthand((await historyOf("lives", ...input)).history);
}

export async function warningsOf(...input) {
  return (await historyOf("lives", ...input)).warnings;
}

/** The message of the InputError that reading must end in. */
export async function refusal(...input) {
  try {
    await historyOf("lives", ...input);
  } catch (error) {
    if (error.name === "InputError") return error.message;
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** The options that a message spells out straight after these words, as a user would copy them. */
export function remedyIn(message, after) {
  expect(message).toContain(after);
  const [flags] = /(--[a-z-]+ ("[^"]*"|[\w=-]+) ?)+/.exec(message.slice(message.indexOf(after)));
  const options = {};
  for (const [, flag, value] of flags.matchAll(/--([a-z-]+) ("[^"]*"|\S+)/g)) {
    const name = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const text = value.replaceAll('"', "");
    options[name] = name in options ? [options[name], text].flat() : text;
  }
  return options;
}
