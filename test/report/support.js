import { readFileSync } from "node:fs";
import { DOMParser, parseHTML } from "linkedom";
import { expect } from "vitest";
import { renderPlots, renderReport } from "../../src/report/render.ts";

export const dataset = (name) => readFileSync(new URL(`../../datasets/${name}.csv`, import.meta.url));

export const COSTS = { costPreventive: 100, costFailure: 1100 };

export const pageOf = (result) => parseHTML(renderReport(result)).document;

export const figureNames = (result) => Object.keys(renderPlots(result)).map((name) => name.replace(".svg", ""));

/** Checks what every report must satisfy, and returns the names of its figures. */
export function expectSoundReport(result) {
  const html = renderReport(result);
  expect(html.match(/.{0,60}(NaN|undefined|Infinity|\[object).{0,20}/)?.[0]).toBeUndefined();
  const { document } = parseHTML(html);
  expect(document.querySelector("h1").textContent).toMatch(/\w.*\.$/);
  const figures = [...document.querySelectorAll("figure")];
  expect(figures.length).toBeGreaterThan(0);
  for (const figure of figures) {
    for (const svg of figure.querySelectorAll("svg")) {
      const ticks = svg.querySelectorAll('[aria-label="x-axis tick label"] text');
      expect(ticks.length, `ticks of ${figure.id}`).toBeGreaterThan(1);
      const data = svg.querySelectorAll('[aria-label="line"] path, [aria-label="dot"] > *, [aria-label="rule"] line');
      expect(data.length, `marks of ${figure.id}`).toBeGreaterThan(0);
    }
  }
  const ids = [...document.querySelectorAll("[id]")].map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  return figures.map(({ id }) => id);
}

/** A figure read back as a person would: from the pixels of its marks and the labels of its ticks. */
export function readBack(svg, { x: toX = (value) => value, y: toY = (value) => value } = {}) {
  const document = new DOMParser().parseFromString(svg, "image/svg+xml");
  const placeOf = (node) =>
    node
      .getAttribute("transform")
      .match(/-?[\d.]+/g)
      .map(Number);
  const scaleOf = (axis, side, transform) => {
    const ticks = [...document.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map((tick) => [
      placeOf(tick)[side],
      transform(parseFloat(tick.textContent.replaceAll(",", ""))),
    ]);
    const [[first, from], [last, to]] = [ticks[0], ticks.at(-1)];
    return (pixel) => from + ((pixel - first) * (to - from)) / (last - first);
  };
  const [x, y] = [scaleOf("x", 0, toX), scaleOf("y", 1, toY)];
  const point = ([across, down]) => [x(across), y(down)];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const corners = (path) =>
    path
      .getAttribute("d")
      .match(/-?[\d.]+,-?[\d.]+/g)
      .map((pair) => point(pair.split(",").map(Number)));
  return {
    lines: all('[aria-label="line"] path').map(corners),
    bands: all('[aria-label="area"] path').map(corners),
    circles: all('[aria-label="dot"] circle').map((dot) =>
      point(["cx", "cy"].map((name) => Number(dot.getAttribute(name)))),
    ),
    diamonds: all('[aria-label="dot"] path').map((dot) => point(placeOf(dot))),
    rules: all('[aria-label="rule"] line').map((rule) =>
      [1, 2].map((end) => point([`x${end}`, `y${end}`].map((name) => Number(rule.getAttribute(name))))),
    ),
  };
}
