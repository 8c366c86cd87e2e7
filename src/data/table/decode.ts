import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/format.js";

const CHUNK = 1 << 16;
/** NUL padding, the end-of-file mark of DOS, and marks of no width, such as those of files joined end to end. */
const PADDING = new RegExp(`[${String.fromCharCode(0, 0x1a, 0x200b, 0xfeff)}]`, "g");

/** The encoding that the bytes mark or allow. Text that is not valid UTF-8 is taken for the Western Windows code page. */
export function encodingOf(bytes: Uint8Array, name: string, stated?: string): string {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (stated !== undefined) return checkedEncoding(bytes, name, stated);
  const zeros = [0, 0];
  const head = bytes.subarray(0, 1024);
  for (let at = 0; at < head.length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (Math.max(...zeros) > head.length / 8) return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  return isValid(bytes, "utf-8") ? "utf-8" : "windows-1252";
}

function checkedEncoding(bytes: Uint8Array, name: string, stated: string): string {
  let encoding: string;
  try {
    encoding = new TextDecoder(stated).encoding;
  } catch {
    throw new InputError(`--encoding ${quoted(stated)} is not known. Try utf-8, utf-16, windows-1250 or shift_jis.`);
  }
  if (!isValid(bytes, encoding)) throw new InputError(`${name} is not valid ${encoding}. Check --encoding.`);
  return encoding;
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK) decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** The text in small pieces, so that a large file is never held as one string. Every line ends in "\n". */
export function* textChunks(content: Uint8Array | string, encoding: string = "utf-8"): Generator<string> {
  const decoder = new TextDecoder(encoding);
  let held = "";
  for (let at = 0; at < content.length; at += CHUNK) {
    const piece =
      typeof content === "string"
        ? content.slice(at, at + CHUNK)
        : decoder.decode(content.subarray(at, at + CHUNK), { stream: true });
    const text = held + piece;
    // The "\n" of a "\r\n" may be in the next piece.
    held = text.endsWith("\r") ? "\r" : "";
    yield (held ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n").replace(PADDING, "");
  }
  yield `${decoder.decode()}\n`;
}
