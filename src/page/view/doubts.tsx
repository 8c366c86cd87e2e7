import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Reply } from "../../core/errors.js";
import { counted } from "../../core/format.js";
import { FIELDS, forThePage } from "../form/fields.js";
import type { Answered, Doubt } from "../form/replies.js";
import { goToStep } from "./controls.js";

/** More would bury the costs. The rest come up as these are settled. */
const MOST_SHOWN = 4;

type OnAnswer = (answered: Answered) => void;

export function Doubts({ doubts, onAnswer }: { doubts: Doubt[]; onAnswer: OnAnswer }): VNode {
  const card = (doubt: Doubt): VNode => <DoubtCard key={doubt.message} doubt={doubt} onAnswer={onAnswer} />;
  // Each part may raise the same note about its own lines.
  const isRepeat = ({ code, question }: Doubt, at: number): boolean =>
    !question && code !== undefined && doubts.findIndex((other) => other.code === code) < at;
  const shown = doubts.filter((doubt, at) => !isRepeat(doubt, at)).slice(0, MOST_SHOWN);
  const folded = doubts.filter((doubt) => !shown.includes(doubt));
  return (
    <>
      {shown.map(card)}
      {folded.length > 0 && (
        <details>
          <summary>{counted(folded.length, "more note")}</summary>
          {folded.map(card)}
        </details>
      )}
    </>
  );
}

export function DoubtCard({ doubt, onAnswer }: { doubt: Doubt; onAnswer?: OnAnswer }): VNode {
  const { message, question, isBlocking, isUnexpected } = doubt;
  const [pending, setPending] = useState<Reply>();

  if (!question || !onAnswer) {
    return (
      <p class={isBlocking ? "doubt blocking" : "doubt"} role={isBlocking ? "alert" : undefined}>
        {isUnexpected && "This is a fault of wearout, and not of your file: "}
        {forThePage(message)}
      </p>
    );
  }
  const answer = (reply: Reply): void => {
    onAnswer({ question: question.text, reply });
    goToStep(1);
  };
  return (
    <div class={isBlocking ? "doubt asking" : "doubt"} role={isBlocking ? "alert" : undefined}>
      <fieldset>
        <legend>{forThePage(question.text)}</legend>
        <div class="buttons">
          {question.choices.map((reply, at) => (
            <button key={at} type="button" onClick={() => (reply.needs ? setPending(reply) : answer(reply))}>
              {reply.label}
              {!isBlocking && at === 0 && <small> (assumed)</small>}
            </button>
          ))}
        </div>
        {pending && <MissingValue reply={pending} onReply={answer} />}
      </fieldset>
    </div>
  );
}

const focus = (input: HTMLInputElement | null): void => input?.focus();

function MissingValue({ reply, onReply }: { reply: Reply; onReply(reply: Reply): void }): VNode {
  const [text, setText] = useState("");
  const submit = (event: Event): void => {
    event.preventDefault();
    onReply({ label: text, options: { ...reply.options, [reply.needs!]: text } });
  };
  return (
    <form class="buttons" onSubmit={submit}>
      <label>
        {FIELDS[reply.needs!].label}{" "}
        <input
          type="text"
          required
          ref={focus}
          placeholder="2024-12-31"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <button>Use this</button>
    </form>
  );
}

export function Answers({
  answers,
  onChange,
}: {
  answers: Answered[];
  onChange(answers: Answered[]): void;
}): VNode | null {
  if (answers.length === 0) return null;
  const undo = (answered: Answered): void => {
    onChange(answers.filter((each) => each !== answered));
    goToStep(1);
  };
  return (
    <ul class="answers" aria-label="Your answers">
      {answers.map((answered) => (
        <li key={answered.question}>
          {forThePage(answered.question)} <b>{answered.reply.label}</b>{" "}
          <button
            type="button"
            class="link"
            aria-label={`Undo: ${answered.reply.label}`}
            onClick={() => undo(answered)}
          >
            Undo
          </button>
        </li>
      ))}
    </ul>
  );
}
