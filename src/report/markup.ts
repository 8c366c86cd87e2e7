const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Markup that is already safe. Everything else that reaches a page is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type MarkupContent = Markup | string | number | false | undefined | MarkupContent[];

/** XML has no way to write control characters or half a surrogate pair, and a viewer refuses a file that has them. */
export function xmlSafe(text: string): string {
  return text.replace(/[\t\n\r]/g, " ").replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

function sourceOf(content: MarkupContent): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  if (content === false || content === undefined) return "";
  return xmlSafe(String(content)).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A template of HTML or SVG whose values are escaped, so that a name from the user's file stays text. */
export function markup(parts: TemplateStringsArray, ...values: MarkupContent[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(values[index])).join(""));
}
