import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Example, EXAMPLES } from "../form/examples.js";
import { FileButton } from "./controls.js";

interface SourceProps {
  file?: File;
  onFile(file: File): void;
  /** Absent once the user has a file of their own, whose costs an example would replace. */
  onExample?(example: Example): void;
}

const pasted = (text: string): File => new File([text], "pasted-cells.txt");

/** Takes a file that is dropped, or cells that are pasted, anywhere on the page. Says whether a file is hovering. */
function useDropAndPaste(onFile: (file: File) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Name extends keyof DocumentEventMap>(name: Name, hear: (event: DocumentEventMap[Name]) => void): void =>
      document.addEventListener(name, hear, { signal: listening.signal });
    on("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(true);
    });
    on("dragleave", ({ relatedTarget }) => relatedTarget || setOver(false));
    on("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      setOver(false);
      if (!file) return;
      event.preventDefault();
      onFile(file);
    });
    on("paste", ({ target, clipboardData }) => {
      const text = clipboardData?.getData("text/plain") ?? "";
      const isInField = target instanceof Element && target.matches("input[type=text], textarea");
      if (!isInField && text.trim().includes("\n")) onFile(pasted(text));
    });
    return () => listening.abort();
  }, [onFile]);
  return isOver;
}

export function Source({ file, onFile, onExample }: SourceProps): VNode {
  const isOver = useDropAndPaste(onFile);
  const [cells, setCells] = useState<string>();
  const takeCells = (event: Event): void => {
    event.preventDefault();
    onFile(pasted(cells!));
    setCells(undefined);
  };
  return (
    <>
      <div class={["drop", file && "taken", isOver && "over"].filter(Boolean).join(" ")}>
        {file ? <b>{file.name}</b> : <p>Drop a CSV or Excel file here</p>}
        <div class="buttons">
          <FileButton onFile={onFile} isMain={!file}>
            {file ? "Choose another file" : "Choose a file"}
          </FileButton>
          <button
            type="button"
            aria-expanded={cells !== undefined}
            onClick={() => setCells(cells === undefined ? "" : undefined)}
          >
            Paste cells
          </button>
        </div>
        {!file && (
          <small>
            Work orders, install and failure dates, or lifetimes.
            <br />
            Include the parts that have not failed.
          </small>
        )}
      </div>
      {cells !== undefined && (
        <form class="field" onSubmit={takeCells}>
          <label for="cells">Cells copied from a spreadsheet, with their headers</label>
          <textarea
            id="cells"
            rows={6}
            required
            value={cells}
            onInput={(event) => setCells(event.currentTarget.value)}
          />
          <div class="buttons">
            <button class="main">Read these cells</button>
          </div>
        </form>
      )}
      {onExample && (
        <p class="examples">
          {file ? "Examples:" : "Or try an example:"}
          {EXAMPLES.map((example) => (
            <button key={example.name} type="button" class="link" onClick={() => onExample(example)}>
              {example.title}
            </button>
          ))}
        </p>
      )}
    </>
  );
}
