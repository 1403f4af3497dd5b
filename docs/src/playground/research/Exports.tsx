import { csvOfCells, rationalOf, written } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { isPlayable } from "../../play/size.ts";
import { Button } from "../controls.tsx";
import { copy, copyLink, download } from "../hand-over.ts";
import { encodeLink } from "../state/link.ts";
import type { Request } from "../state/request.ts";
import { jsonOf } from "../state/search.ts";
import type { Store } from "../state/use-workspace.ts";
import { workOf } from "../state/work.ts";
import { endingsOf } from "./Schedule.tsx";
import type { ResearchState, Solved } from "./use-research.ts";

/** A here-document has no limit on its length, as an argument has. The shell expands nothing in it, and it is plain ASCII. */
function curlCommand([path, body]: Request): string {
  const json = jsonOf(JSON.parse(body)).replace(
    /[^\n -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `curl -s '${location.origin}${path}' --data-binary @- <<'END'\n${json}\nEND\n`;
}

function scheduleOf(solved: Solved, title: string): string[][] {
  const { choice, result } = solved;
  return [
    ["Payments", title],
    [choice.title, choice.description],
    [
      "You keep, if the numbers are right",
      String(result.principalUtility.value),
      written(rationalOf(result.principalUtility.exact)),
    ],
    [],
    ["If the agent brings", "From", "Pay", "Exactly", result.policy.picks ? "How many" : "How likely"],
    ...endingsOf(solved).map(({ prize, box, payment, chance }) => [
      prize,
      box,
      String(payment.value),
      written(rationalOf(payment.exact)),
      String(chance),
    ]),
  ];
}

export interface ChosenProps {
  store: Store;
  solved: Solved;
  researching: ResearchState;
}

export function Exports({ store, solved, researching: { isCurrent, round, request } }: ChosenProps): JSX.Element {
  // An answer that is incomplete or out of date cannot be exported.
  const isReady = isCurrent && !round.waiting;
  const { draft, notify } = store;
  const curl = async (): Promise<void> =>
    notify(
      (await copy(curlCommand(request())))
        ? "Copied the curl command."
        : "This browser does not allow copying. Download the JSON instead.",
    );
  const save = (): void => download(`${draft.title} payments`, "csv", csvOfCells(scheduleOf(solved, draft.title)));
  const exercise = (): Promise<void> =>
    copyLink(store, `/play/#${encodeLink(workOf(draft))}`, "Copied a link with which a student can play these boxes.");
  return (
    <div class="row">
      <Button label="Download these payments" onClick={isReady && save} />
      <Button label="Copy as curl" onClick={isReady && curl} />
      {isPlayable(draft) && <Button label="Copy as an exercise" onClick={isReady && exercise} />}
    </div>
  );
}
