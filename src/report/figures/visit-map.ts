import * as Plot from "@observablehq/plot";
import { unlessRefused } from "../../core/errors.js";
import { lossOf } from "../../policies/search/loss.js";
import { evenly } from "../charts/axes.js";
import { type Axis, COLOR, type Figure, type Layer } from "../charts/figure.js";
import { symbols } from "../charts/layers.js";
import { type PolicySetting, settingLabel } from "./policy-setting.js";
import { lifeSpan } from "./sweep.js";

const MOST_CELLS = 22;

/** One hue from dark to light, which survives any colour blindness and a grey printer. */
const CLASSES = [
  { below: 0.01, label: "Within 1% of the best", color: "#08306b" },
  { below: 0.05, label: "1–5% more", color: "#2171b5" },
  { below: 0.1, label: "5–10%", color: "#6baed6" },
  { below: 0.25, label: "10–25%", color: "#b3d3ea" },
  { below: Infinity, label: "Over 25%", color: "#e3eef8" },
];
const UNMET = { label: "Availability too low", color: "#f3d9a4" };

/** The counts along one side: round steps through the plan's own value, and then "no limit". */
function countsUpTo(most: number, least: number, own: number): number[] {
  const steps = evenly([least, most], MOST_CELLS).map(Math.round);
  return [...new Set([...steps, own, Infinity])].sort((a, b) => (a < b ? -1 : 1));
}

function sideOf(label: string, counts: number[]): Axis {
  const places = [...counts.keys()];
  const every = (stride: number): number[] => places.filter((place) => place % stride === 0);
  return {
    label,
    domain: [-0.5, counts.length - 0.5],
    ticks: [counts.length - 1, ...every(4), ...every(2), ...places],
    format: (place) => (counts[place] === Infinity ? "∞" : String(counts[place])),
  };
}

/** Every pair of K and M of a policy that acts at visits, shaded by how much worse it is than the best. */
export function visitMapFigure(plan: PolicySetting): Figure | undefined {
  const { problem, decision, inputs, objective, search } = plan;
  if (inputs.visitInterval === undefined) return undefined;
  const visits = Math.ceil(decision.M < Infinity ? 2 * decision.M : lifeSpan(plan) / inputs.visitInterval!);
  const most = Math.max(visits, decision.K < Infinity ? decision.K + 2 : 0, 8);
  const [Ks, Ms] = [countsUpTo(most - 1, 0, decision.K), countsUpTo(most, 1, decision.M)];
  const cells = Ms.flatMap((M, x) =>
    Ks.flatMap((K, y) => {
      const criteria = unlessRefused(() => problem.evaluate({ K, M }));
      const isAllowed = (criteria?.availability ?? 1) >= (search.minAvailability ?? 0);
      return criteria ? [{ x, y, loss: lossOf(criteria, objective), isAllowed }] : [];
    }),
  );
  const least = Math.min(...cells.filter(({ isAllowed }) => isAllowed).map(({ loss }) => loss));
  const classes = cells.map(({ loss, isAllowed }) =>
    isAllowed ? (CLASSES.find(({ below }) => loss <= least * (1 + below)) ?? CLASSES.at(-1)!) : UNMET,
  );
  const shading: Layer = {
    legend: [...CLASSES, UNMET]
      .filter((each) => classes.includes(each))
      .map(({ label, color }) => ({ label, swatch: { shape: "area", color, opacity: 1 } })),
    marks: () =>
      [...CLASSES, UNMET].map((each) =>
        Plot.rect(
          cells.filter((_, cell) => classes[cell] === each),
          {
            x1: ({ x }) => x - 0.5,
            x2: ({ x }) => x + 0.5,
            y1: ({ y }) => y - 0.5,
            y2: ({ y }) => y + 0.5,
            fill: each.color,
            inset: 0.5,
          },
        ),
      ),
  };
  return {
    name: "visit-map",
    title: `${objective === "cost" ? "Cost" : "Downtime"} of each pair of K and M`,
    caption:
      "Darker is better. A wide dark patch means that several schedules are about equally good, so choose the most " +
      "convenient. ∞ stands for no limit. The blank corner holds pairs that would inspect after the replacement.",
    x: sideOf("Visits until replacement, M", Ms),
    y: sideOf("Visits with an inspection, K", Ks),
    layers: [
      shading,
      symbols([[Ms.indexOf(decision.M), Ks.indexOf(decision.K)]], "diamond", {
        label: settingLabel(plan),
        color: COLOR.vermilion,
      }),
    ],
  };
}
