import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup, markup } from "../markup.js";
import { tickFormat, ticksOf } from "./axes.js";
import { type Axis, COLOR, type Figure, type Layer } from "./figure.js";
import { legendOf } from "./legend.js";
import { FONT, textWidth, wrapped } from "./text.js";

/** In pixels. A page holds both, so that text keeps its size on a phone. */
export const WIDTH = { wide: 700, narrow: 340 } as const;

const [ROW_HEIGHT, LINE_HEIGHT, TITLE_SIZE, PADDING] = [40, 16, 16, 16];
const GRID = { stroke: "#e2e5ea", strokeOpacity: 1 };

/** Blocks of SVG that are stacked from top to bottom. */
interface Piece {
  drawing: Markup;
  height: number;
}

function textPiece(text: string, width: number, style: { size?: number; centre?: number }): Piece {
  const { size = FONT.size, centre } = style;
  const lineHeight = (LINE_HEIGHT * size) / FONT.size;
  // Bold letters are wider.
  const lines = wrapped(text, 0.92 * (centre ? 2 * Math.min(centre, width - centre) : width), size);
  const drawn = lines.map(
    (words, index) => markup`<text x="${centre ?? 0}" y="${Math.round(size + index * lineHeight)}">${words}</text>`,
  );
  const anchor = centre ? "middle" : "start";
  return {
    drawing: markup`<g font-size="${size}" font-weight="bold" text-anchor="${anchor}">${drawn}</g>`,
    height: Math.round(lines.length * lineHeight + size / 3),
  };
}

function scaleOf({ domain, log }: Axis): Plot.ScaleOptions {
  return { type: log ? "log" : "linear", domain, axis: null };
}

function chartPieces(figure: Figure, layers: Layer[], width: number, id: string): Piece[] {
  const { x, y: upward } = figure;
  const inRows = typeof upward === "number";
  const y: Axis = inRows ? { label: "", domain: [upward - 0.5, -0.7] } : upward;
  const height = inRows ? ROW_HEIGHT * (upward + 0.2) : Math.round(170 + width / 7);
  const yTicks = inRows ? [] : ticksOf(y, height, "upward");
  const overhang = Math.ceil(
    Math.max(...ticksOf(x, width, "across").map((tick) => textWidth(tickFormat(x)(tick)))) / 2,
  );
  const marginRight = Math.max(overhang, 8) + 2;
  const marginLeft = Math.ceil(
    inRows ? marginRight : Math.max(overhang, ...yTicks.map((tick) => textWidth(tickFormat(y)(tick)) + 10)),
  );
  const frame = { x, y, width: width - marginLeft - marginRight };
  const xTicks = ticksOf(x, frame.width, "across");
  const margins = { marginLeft, marginRight, marginTop: 8, marginBottom: 24 };
  const whole = Math.round(height + margins.marginTop + margins.marginBottom);
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width,
    height: whole,
    ...margins,
    x: scaleOf(x),
    y: scaleOf(y),
    marks: [
      Plot.gridX(xTicks, GRID),
      Plot.gridY(yTicks, GRID),
      Plot.frame({ anchor: "bottom", stroke: COLOR.grey }),
      Plot.axisX(xTicks, { text: tickFormat(x), label: null, tickSize: 4 }),
      Plot.axisY(yTicks, { text: tickFormat(y), label: null, tickSize: 0, tickPadding: 7 }),
      ...layers.flatMap((layer) => layer.marks(frame)),
    ],
  });
  svg.querySelector("style")?.remove();
  // Plot numbers its clipping paths through the life of the process, which would make two runs differ.
  const inner = [...svg.children]
    .map((child) => child.outerHTML)
    .join("")
    .replace(/(id="|"url\(#)plot-clip-\d+/g, `$1${id}`);
  return [
    ...(inRows ? [] : [textPiece(y.label, width, {})]),
    { drawing: markup`<g text-anchor="middle">${new Markup(inner)}</g>`, height: whole },
    textPiece(x.label, width, { centre: Math.round(marginLeft + frame.width / 2) }),
  ];
}

function drawing(figure: Figure, width: number, heading: Piece[], padding: number): Markup {
  const layers = figure.layers.filter((layer) => typeof layer === "object");
  const pieces = [
    ...heading,
    legendOf(layers, width),
    ...chartPieces(figure, layers, width, `${figure.name}-${width}`),
  ];
  let top = padding;
  const stacked = pieces.map(({ drawing, height }) => {
    top += height;
    return markup`<g transform="translate(${padding},${top - height})">${drawing}</g>`;
  });
  const [across, down] = [width + 2 * padding, top + padding];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" font-family="${FONT.family}" font-size="${FONT.size}" fill="currentColor" color="${COLOR.ink}"><title>${figure.title}</title><rect width="${across}" height="${down}" fill="white"/>${stacked}</svg>`;
}

/** For a page, which sets the title and the caption as its own text. */
export function inlineSvg(figure: Figure, width: number): Markup {
  return drawing(figure, width, [], 0);
}

export function standaloneSvg(figure: Figure): string {
  const title = textPiece(figure.title, WIDTH.wide, { size: TITLE_SIZE });
  return `${drawing(figure, WIDTH.wide, [title], PADDING).source}\n`;
}
