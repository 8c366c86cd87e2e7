import { InputError } from "../../core/errors.js";
import { DELIMITERS } from "../options.js";
import type { FileOrigin } from "../rows/notes.js";
import { alignedSplitter, ANY_GAP, WIDE_GAPS } from "./aligned.js";
import { encodingOf, textChunks } from "./decode.js";
import type { Grid } from "./grid.js";
import { scanDelimited, scanLines } from "./split-text.js";

/** The ways in which the text may divide into cells, the likelier first. */
export function textGrids(
  name: string,
  content: Uint8Array | string,
  stated: { encoding?: string; delimiter?: string },
): Grid[] {
  const encoding = typeof content === "string" ? undefined : encodingOf(content, name, stated.encoding);
  const chunks = (): Generator<string> => textChunks(content, encoding);
  const [start = ""] = chunks();
  refuseOtherFormats(name, start);

  const origin: FileOrigin = { name, rowWord: "line" };
  const grid = (delimiter: string, scan: Grid["scan"]): Grid => ({
    ...origin,
    format: "text",
    encoding,
    delimiter,
    scan,
  });
  const gridsFor = (delimiter: string): Grid[] => {
    if (delimiter === " ") {
      return [WIDE_GAPS, ANY_GAP].map((cell) =>
        grid("space", (visit, headerLine) => scanLines(chunks(), origin, alignedSplitter(cell, visit, headerLine))),
      );
    }
    const called = Object.keys(DELIMITERS).find((key) => DELIMITERS[key] === delimiter) ?? delimiter;
    return [grid(called, (visit) => scanDelimited(chunks(), delimiter, origin, visit))];
  };

  // Excel reads, and some exports write, a first line such as "sep=;".
  const declared = stated.delimiter ?? /^"?sep=([^"\n])/i.exec(start)?.[1];
  if (declared !== undefined) return gridsFor(declared);
  const oneColumn = grid("none", (visit) => scanLines(chunks(), origin, (text, line) => visit([text], line)));
  return [
    oneColumn,
    ...Object.values(DELIMITERS)
      .filter((delimiter) => start.includes(delimiter) || delimiter === " ")
      .flatMap(gridsFor),
  ];
}

function refuseOtherFormats(name: string, start: string): void {
  const remedy = "Save it as CSV or .xlsx.";
  // Fixed-width exports pad with NUL, so only other control characters show a binary file.
  const controls = start.slice(0, 4096).match(/[^\P{Cc}\0\t\n\f]/gu)?.length ?? 0;
  if (controls > 32 || start.startsWith("%PDF")) throw new InputError(`${name} is not a text table. ${remedy}`);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start))
    throw new InputError(`${name} is HTML or XML, not a table. ${remedy}`);
  if (/^\s*(\[\s*)?\{\s*"/.test(start)) throw new InputError(`${name} is JSON, not a table. ${remedy}`);
}
