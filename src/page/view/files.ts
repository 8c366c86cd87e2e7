import { InputError } from "../../core/errors.js";
import { withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";

/** Time for the browser to start the download. */
const KEEP_MILLISECONDS = 60_000;

/** A copy in memory, since a browser refuses to read a file again once it has been changed on disk. */
export async function copyOf(file: File): Promise<File> {
  if (file.size > LIMITS.fileBytes)
    throw new InputError(`${file.name} is larger than the limit of ${withThousands(LIMITS.fileBytes)} bytes.`);
  try {
    return new File([await file.arrayBuffer()], file.name.replace(/[\r\n]/g, " "));
  } catch {
    throw new InputError(
      `${file.name} could not be opened. Choose a file, not a folder, and check that it is still there.`,
    );
  }
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

export function stemOf({ name }: File): string {
  return name.replace(/\.[^.]*$/, "");
}
