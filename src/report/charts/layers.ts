import * as Plot from "@observablehq/plot";
import { shareAlong } from "./axes.js";
import { type Axis, COLOR, type Frame, type Layer } from "./figure.js";

export type Point = [x: number, y: number];

interface Stroke {
  label?: string;
  color?: string;
  dash?: string;
  /** Each value holds until the next point. */
  steps?: boolean;
}

const BAND_OPACITY = 0.17;

/** Pulls a value that is far off the scale, even an infinite one, to where the frame's edge can cut its line. */
function nearFrame({ domain: [from, to], log }: Axis, value: number): number {
  const [least, most] = log ? [from / (to / from) ** 3, to * (to / from) ** 3] : [4 * from - 3 * to, 4 * to - 3 * from];
  return Math.min(Math.max(value, least), most);
}

export function isOn(axis: Axis, value: number): boolean {
  return Math.abs(shareAlong(axis, value) - 0.5) <= 0.5 + 1e-9;
}

function lineLegend({ label, color = COLOR.blue, dash }: Stroke): Layer["legend"] {
  return label === undefined ? [] : [{ label, swatch: { shape: "line", color, dash } }];
}

/** A line, broken where a value is NaN. */
export function line(points: Point[], stroke: Stroke): Layer {
  const { color = COLOR.blue, dash, steps } = stroke;
  return {
    legend: lineLegend(stroke),
    marks: ({ y }) => [
      Plot.line(
        points.map(([across, up]) => [across, nearFrame(y, up)]),
        {
          stroke: color,
          strokeWidth: dash || color === COLOR.ink ? 1.6 : 2.2,
          strokeDasharray: dash,
          strokeLinecap: "butt",
          curve: steps ? "step-after" : "linear",
          clip: true,
        },
      ),
    ],
  };
}

export function band(xs: number[], limits: number[][], { label, steps }: Stroke): Layer | undefined {
  if (limits.every((pair) => pair.some(Number.isNaN))) return undefined;
  return {
    legend: label ? [{ label, swatch: { shape: "area", color: COLOR.blue, opacity: BAND_OPACITY } }] : [],
    marks: ({ y }) => [
      Plot.areaY(limits, {
        x: xs,
        y1: ([lower]) => nearFrame(y, lower),
        y2: ([, upper]) => nearFrame(y, upper),
        fill: COLOR.blue,
        fillOpacity: BAND_OPACITY,
        curve: steps ? "step-after" : "linear",
        clip: true,
      }),
    ],
  };
}

const SYMBOLS = {
  dot: (color: string) => ({ r: 2.8, fill: color }),
  ring: (color: string) => ({ r: 3, stroke: color, strokeWidth: 1.2 }),
  triangle: (color: string) => ({ r: 3.4, symbol: "triangle" as const, fill: color }),
  square: (color: string) => ({ r: 3.2, symbol: "square" as const, fill: color }),
  diamond: (color: string) => ({ r: 5.5, symbol: "diamond2" as const, fill: color, stroke: "white", strokeWidth: 1 }),
};

export function symbols(points: Point[], shape: keyof typeof SYMBOLS, { label, color = COLOR.ink }: Stroke): Layer {
  const shown = ({ x, y }: Frame): Point[] => points.filter(([across, up]) => isOn(x, across) && isOn(y, up));
  return {
    legend: label ? [{ label, swatch: { shape, color } }] : [],
    marks: (frame) => [Plot.dot(shown(frame), SYMBOLS[shape](color))],
  };
}

/** A line right across the frame, at a value of one axis. */
export function rule(axis: "x" | "y", value: number, stroke: Stroke): Layer {
  const options = { stroke: stroke.color, strokeWidth: 1.6, strokeDasharray: stroke.dash };
  return { legend: lineLegend(stroke), marks: () => [(axis === "x" ? Plot.ruleX : Plot.ruleY)([value], options)] };
}

/** A bar between two values of x, with a cap at each end or an arrow where it runs off the scale. */
export function rangeMarks(axis: Axis, ends: number[], y: number, color: string): Plot.Markish[] {
  const [from, to] = axis.domain;
  const [x1, x2] = ends.map((end) => Math.min(Math.max(end, from), to));
  const end = (x: number, tail: number): Plot.Markish =>
    Plot.vector([[x, y]], {
      stroke: color,
      strokeWidth: 2,
      shape: {
        draw(context): void {
          context.moveTo(tail, -5);
          context.lineTo(0, 0);
          context.lineTo(tail, 5);
        },
      },
      anchor: "start",
    });
  return [
    Plot.ruleY([y], { x1, x2, stroke: color, strokeWidth: 2 }),
    ...ends.map((value, side) => end([x1, x2][side], value < from ? 6 : value > to ? -6 : 0)),
  ];
}
