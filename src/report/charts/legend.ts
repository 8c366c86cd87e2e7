import { type Markup, markup } from "../markup.js";
import type { Layer, Swatch } from "./figure.js";
import { fitted, textWidth } from "./text.js";

const [ROW_HEIGHT, SWATCH_WIDTH, ENTRY_GAP] = [19, 27, 12];

function swatchMarkup(swatch: Swatch): Markup {
  const { color } = swatch;
  switch (swatch.shape) {
    case "line":
      return markup`<path d="M0,0H21" stroke="${color}" stroke-width="2" stroke-dasharray="${swatch.dash ?? "none"}"/>`;
    case "area":
      return markup`<rect y="-6" width="21" height="12" fill="${color}" fill-opacity="${swatch.opacity}"/>`;
    case "dot":
      return markup`<circle cx="14" r="3" fill="${color}"/>`;
    case "ring":
      return markup`<circle cx="14" r="3" fill="none" stroke="${color}" stroke-width="1.2"/>`;
    case "triangle":
      return markup`<path d="M14,-5L18.5,3H9.5Z" fill="${color}"/>`;
    case "square":
      return markup`<rect x="11" y="-3" width="6" height="6" fill="${color}"/>`;
    case "diamond":
      return markup`<path d="M8,0L14,-6L20,0L14,6Z" fill="${color}"/>`;
    case "tick":
      return markup`<path d="M14,-7V7" stroke="${color}" stroke-width="2"/>`;
  }
}

/** The layers' legend, front layer first, in as many rows as it needs. Plot's own legends are HTML, not SVG. */
export function legendOf(layers: Layer[], width: number): { drawing: Markup; height: number } {
  const entries = layers.toReversed().flatMap(({ legend = [] }) => legend);
  let [left, row] = [0, 0];
  const drawn = entries.map(({ label, swatch }) => {
    const text = fitted(label, width - SWATCH_WIDTH);
    const length = Math.ceil(SWATCH_WIDTH + textWidth(text));
    if (left > 0 && left + length > width) [left, row] = [0, row + 1];
    const place = `translate(${left},${row * ROW_HEIGHT + 9})`;
    left += length + ENTRY_GAP;
    return markup`<g transform="${place}">${swatchMarkup(swatch)}<text x="${SWATCH_WIDTH}" y="4">${text}</text></g>`;
  });
  return { drawing: markup`${drawn}`, height: entries.length > 0 ? (row + 1) * ROW_HEIGHT + 6 : 0 };
}
