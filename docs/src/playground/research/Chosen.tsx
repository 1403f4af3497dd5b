import type { JSX } from "preact";
import { about, typed } from "../../format.ts";
import { Amount } from "../Amount.tsx";
import { Button } from "../controls.tsx";
import { withContract } from "../state/draft.ts";
import { orderInWords } from "../state/runs.ts";
import { Latest } from "../status.tsx";
import { type ChosenProps, Exports } from "./Exports.tsx";
import { Proof } from "./Proof.tsx";
import { Schedule } from "./Schedule.tsx";
import type { Solved } from "./use-research.ts";

/** The chosen fee in words, and what comes of it. */
function Consequences({ solved }: { solved: Solved }): JSX.Element {
  const { choice, choices, result, hostile, draft } = solved;
  const today = choices.find(({ id }) => id === "today");
  const isOnEdge = hostile.principalUtility.exact !== result.principalUtility.exact;
  const isCostly = hostile.principalUtility.value < 0.99 * result.principalUtility.value;
  return (
    <>
      <p class="headline">{choice.description}</p>
      <p>
        You keep{" "}
        <strong class="kept">
          <Amount of={result.principalUtility} />
        </strong>{" "}
        if the numbers are right
        {choice.risk &&
          `, an estimated ${about(choice.risk.mean)} on average if they are off, and ${about(choice.risk.p5)} in a bad case`}
        .{" "}
        {today && today !== choice && (
          <>
            {today.stated.shape === "none" ? "With no fee" : "Today"} you keep <Amount of={today.kept} />.{" "}
          </>
        )}
        The agent opens {orderInWords(result, draft)}, is paid <Amount of={result.expectedPayment} /> on average, and
        nets <Amount of={result.agentUtility} />.
      </p>
      {isOnEdge && (
        <p class={isCostly ? "caution" : "hint"}>
          At some point this fee leaves the agent indifferent, say about opening a box or handing over an unpaid result.
          If it then always decides against you, you keep <Amount of={hostile.principalUtility} />.
        </p>
      )}
    </>
  );
}

export function Chosen({ store, solved, researching }: ChosenProps): JSX.Element {
  const { isCurrent } = researching;
  const { choice } = solved;
  const adopt = (): void => {
    store.change(withContract(store.draft, choice.contract, typed), {
      text: "Entered it as today's fee, where you can change it.",
    });
    store.setView({ chosen: "today" });
  };
  return (
    <section class="part chosen" aria-labelledby="chosen-title">
      <header>
        <h3 id="chosen-title">{choice.title}</h3>
        {choice.id !== "today" && (
          <Button class="quiet" label="Adjust it as today's fee" onClick={isCurrent && adopt} />
        )}
      </header>
      <Latest isCurrent={isCurrent}>
        <Consequences solved={solved} />
        <Schedule solved={solved} />
        <Proof choice={choice} researching={researching} />
      </Latest>
      <Exports store={store} solved={solved} researching={researching} />
    </section>
  );
}
