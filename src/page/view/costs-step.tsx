import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted, withThousands } from "../../core/format.js";
import type { Overview, PartOverview } from "../engine/overview.js";
import { FACT_FIELDS, FIELDS, filled, METHOD_FIELDS, type Values } from "../form/fields.js";
import { cellFault, namedParts, type PlanInputs } from "../form/inputs.js";
import type { Doubt } from "../form/replies.js";
import { Fields, FileButton, Scrolling } from "./controls.js";
import { DoubtCard } from "./doubts.js";

const MAIN_COSTS = ["costPreventive", "costFailure"];
const USUAL = [...MAIN_COSTS, "currentAge", "inService"];
const OF_INSPECTIONS = ["costInspection", "currentInterval"];
/** The labels in full are too long to head a column. */
const HEADINGS: Values = {
  costPreventive: "Planned cost",
  costFailure: "Failure cost",
  currentAge: "Replaced at",
  currentInterval: "Inspected every",
  costInspection: "Inspection cost",
  inService: "In service",
};
/** Beyond this, costs come from a table and not by hand. */
const MOST_ROWS = 200;

interface CostsProps {
  inputs: PlanInputs;
  overview?: Overview;
  notes: Doubt[];
  onChange(inputs: PlanInputs): void;
  onTable(file: File): void;
}

export function Costs({ inputs, overview, notes, onChange, onTable }: CostsProps): VNode {
  const { parts = [], reading } = overview ?? {};
  const hasDefects = parts.some(({ counts }) => counts?.defectsFound || counts?.onsets);
  const shown = hasDefects ? [...USUAL, ...OF_INSPECTIONS] : USUAL;
  const unit = reading?.timeUnit ?? "the file's unit of time";
  const hints = {
    costPreventive: "Parts and labour, in any one currency",
    costFailure: "With the downtime and damage it brings",
    currentAge: `In ${unit}. Empty if it runs to failure`,
    currentInterval: `In ${unit}. Empty if it is not inspected`,
    inService: "Empty: counted from a log or register, else 1",
    horizon: `How far ahead to forecast failures and spares, in ${unit}`,
  };
  const fields = (names: string[]): VNode => (
    <Fields names={names} values={inputs.values} hints={hints} onChange={(values) => onChange({ ...inputs, values })} />
  );
  const hasRows = namedParts(parts).length > 0;
  // Parts seldom share a schedule, so with a row for each it is asked there.
  const common = hasRows ? MAIN_COSTS : shown;
  return (
    <>
      {fields(common)}
      {hasRows && (
        <p class="aside">
          Those hold for every part, unless its row says otherwise. Under “Replaced at”, give today's age in {unit}, or
          leave it empty for a part that runs to failure.
        </p>
      )}
      {hasRows && <PartRows {...{ inputs, parts, shown, onChange }} />}
      {reading && (
        <div class="buttons">
          <FileButton onFile={onTable}>Load a costs table</FileButton>
          <small>With columns such as part, cost_preventive, cost_failure</small>
        </div>
      )}
      {notes.map((note) => (
        <DoubtCard key={note.message} doubt={note} />
      ))}
      <Folded
        title="Inspections, repairs and other figures"
        names={FACT_FIELDS.filter((name) => !common.includes(name))}
        values={inputs.values}
        fields={fields}
      />
      <Folded title="Forecast, model, policy and level" names={METHOD_FIELDS} values={inputs.values} fields={fields} />
    </>
  );
}

/** Says how many of its fields are set, since they count while they are out of sight. */
function Folded({
  title,
  names,
  values,
  fields,
}: {
  title: string;
  names: string[];
  values: Values;
  fields(names: string[]): VNode;
}): VNode {
  const set = names.filter((name) => name in filled(values)).length;
  return (
    <details>
      <summary>
        {title}
        {set > 0 && ` (${set} set)`}
      </summary>
      {fields(names)}
    </details>
  );
}

function PartRows({
  inputs,
  parts,
  shown,
  onChange,
}: Pick<CostsProps, "inputs" | "onChange"> & { parts: PartOverview[]; shown: string[] }): VNode {
  const { values, byPart } = inputs;
  const [added, setAdded] = useState<string[]>([]);
  const rows = parts
    .slice(0, MOST_ROWS)
    .map(({ name, counts }) => ({ part: name!, counts, own: byPart.get(name!) ?? {} }));
  const others = FACT_FIELDS.filter((name) => !shown.includes(name));
  const columns = [...shown, ...others.filter((name) => added.includes(name) || rows.some(({ own }) => name in own))];
  const headingOf = (name: string): string => HEADINGS[name] ?? FIELDS[name].label!;
  const faults = rows.flatMap(({ part, own }) =>
    columns.flatMap((name) =>
      cellFault(name, own[name]) ? [`${part}, ${headingOf(name)}: ${cellFault(name, own[name])}`] : [],
    ),
  );
  return (
    <>
      <Scrolling label="Each part's own figures">
        <table class="part-rows">
          <thead>
            <tr>
              <th scope="col">Part</th>
              {columns.map((name) => (
                <th key={name} scope="col">
                  {headingOf(name)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ part, counts, own }) => (
              <tr key={part}>
                <th scope="row">
                  {part}
                  <small>
                    {counts ? `${withThousands(counts.failures)} of ${withThousands(counts.units)} failed` : "not read"}
                  </small>
                </th>
                {columns.map((name) => (
                  <td key={name}>
                    <input
                      type="text"
                      autocomplete="off"
                      aria-label={`${headingOf(name)}, ${part}`}
                      aria-invalid={!!cellFault(name, own[name])}
                      placeholder={values[name]}
                      value={own[name] ?? ""}
                      onInput={(event) =>
                        onChange({
                          ...inputs,
                          byPart: new Map(byPart).set(part, { ...own, [name]: event.currentTarget.value }),
                        })
                      }
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      <div aria-live="polite">
        {faults.map((fault) => (
          <small key={fault} class="fault">
            {fault}
          </small>
        ))}
      </div>
      {parts.length > MOST_ROWS && (
        <p>For the other {counted(parts.length - MOST_ROWS, "part")}, load a costs table.</p>
      )}
      <select
        class="add-column"
        aria-label="Add a column"
        value=""
        onChange={(event) => setAdded([...added, event.currentTarget.value])}
      >
        <option value="">Add a column…</option>
        {others.map(
          (name) =>
            !columns.includes(name) && (
              <option key={name} value={name}>
                {FIELDS[name].label}
              </option>
            ),
        )}
      </select>
    </>
  );
}
