import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";
import { capitalized } from "../../core/format.js";
import { faultOf, FIELDS, forThePage, type Values } from "../form/fields.js";

interface FieldsProps {
  names: string[];
  values: Values;
  onChange(values: Values): void;
  /** In place of the options' help. */
  hints?: Values;
}

/** A field for each option, from its declaration. */
export function Fields({ names, values, onChange, hints }: FieldsProps): VNode {
  return (
    <div class="fields">
      {names.map((name) => (
        <Field
          key={name}
          name={name}
          text={values[name] ?? ""}
          hint={hints?.[name]}
          onInput={(text) => onChange({ ...values, [name]: text })}
        />
      ))}
    </div>
  );
}

function Field({
  name,
  text,
  hint,
  onInput,
}: {
  name: string;
  text: string;
  hint?: string;
  onInput(text: string): void;
}): VNode {
  const id = useId();
  const { label, help = "", choices, default: usual } = FIELDS[name];
  const fault = faultOf(name, text);
  const shared = {
    id,
    name,
    value: text,
    "aria-describedby": `${id}-hint`,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => onInput(currentTarget.value),
  };
  // The help of a cost or a level goes on from its flag's name, as in "of a failure".
  const words = /^(of|that|between|in|for) /.test(help) ? `${label!.split(" ")[0]} ${help}` : help;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {choices ? (
        <select {...shared}>
          <option value="">{usual ?? "automatic"}</option>
          {choices.map((choice) => choice !== usual && <option key={choice}>{choice}</option>)}
        </select>
      ) : (
        <input {...shared} type="text" autocomplete="off" placeholder={usual?.toString()} aria-invalid={!!fault} />
      )}
      <small id={`${id}-hint`} class={fault && "fault"} aria-live="polite">
        {fault ?? hint ?? (words !== label && capitalized(forThePage(words)))}
      </small>
    </div>
  );
}

interface FileButtonProps {
  children: ComponentChildren;
  onFile(file: File): void;
  isMain?: boolean;
}

export function FileButton({ children, onFile, isMain }: FileButtonProps): VNode {
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const file = input.files?.[0];
    if (file) onFile(file);
    // So that the same file can be chosen again, once it has been corrected.
    input.value = "";
  };
  return (
    <label class={isMain ? "button main" : "button"}>
      {children}
      <input type="file" class="unseen" onChange={take} />
    </label>
  );
}

export function Step({
  number,
  title,
  children,
}: {
  number: number;
  title: string;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="step" aria-labelledby={`step-${number}`}>
      <h2 id={`step-${number}`} tabIndex={-1}>
        <span class="number" aria-hidden="true">
          {number}
        </span>
        {title}
      </h2>
      {children}
    </section>
  );
}

/** Takes the keyboard and the eye to a step, as when the control that had the focus has gone. */
export function goToStep(number: number): void {
  const heading = document.getElementById(`step-${number}`)!;
  heading.focus({ preventScroll: true });
  const { top } = heading.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) heading.scrollIntoView();
}

export function Scrolling({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <div class="scrolling" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
