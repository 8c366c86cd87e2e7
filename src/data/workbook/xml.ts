import { Parser } from "saxen";
import { textChunks } from "../table/decode.js";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. Attributes are parsed only when asked for, and keep their entities. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes, decode: (text: string) => string): void;
  close?(name: string): void;
  text?(text: string): void;
}

function localName(name: string): string {
  return name.length < 3 ? name : name.slice(name.indexOf(":") + 1);
}

/** Parses one more piece of the document at each step, so that a caller may stop early. */
export function* parseInSteps(bytes: Uint8Array, visitor: XmlVisitor): Generator<void> {
  const parser = new Parser()
    .on("openTag", (name, attributes, decode) => visitor.open(localName(name), attributes, decode))
    .on("closeTag", (name) => visitor.close?.(localName(name)))
    .on("text", (text, decode) => visitor.text?.(decode(text)))
    .on("cdata", (text) => visitor.text?.(text))
    .on("error", (error) => {
      throw error;
    });
  for (const chunk of textChunks(bytes)) yield void parser.write(chunk);
  parser.end();
}

export function parseXml(bytes: Uint8Array | undefined, visitor: XmlVisitor): void {
  if (bytes) Array.from(parseInSteps(bytes, visitor));
}

/** The attributes of each element with this name, optionally only of those inside a `parent`. */
export function elementsIn(bytes: Uint8Array | undefined, element: string, parent?: string): Attributes[] {
  const found: Attributes[] = [];
  let isInside = parent === undefined;
  parseXml(bytes, {
    open(name, attributes, decode) {
      isInside ||= name === parent;
      if (!isInside || name !== element) return;
      found.push(
        Object.fromEntries(Object.entries(attributes()).map(([key, text = ""]) => [localName(key), decode(text)])),
      );
    },
    close: (name) => (isInside &&= name !== parent),
  });
  return found;
}
