import { rationalOf, written } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { counted } from "../../format.ts";
import { copy, download } from "../hand-over.ts";
import { type Draft, jsonOf } from "../state/draft.ts";
import { encode } from "../state/link.ts";
import type { Store } from "../state/use-workspace.ts";
import { withReader } from "../state/with-reader.ts";
import { linesOf } from "./Schedule.tsx";
import type { Solved } from "./solved.ts";

/** Mail and chat programs cut or refuse links that are much longer. */
const LONG_LINK = 2000;

/** A here-document has no limit on its length, as an argument has. The shell expands nothing in it, and it is plain ASCII. */
function curlCommand(url: string, draft: Draft): string {
  const json = jsonOf(draft).replace(
    /[^\n -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `curl -s '${url}' --data-binary @- <<'END'\n${json}\nEND\n`;
}

function scheduleOf(solved: Solved, title: string): string[][] {
  const { choice, result } = solved;
  return [
    ["Fee schedule", title],
    [choice.title, choice.description],
    ["You keep, if the numbers are right", written(rationalOf(result.principalUtility.exact))],
    [],
    ["If the agent brings", "From", "Pay", "How likely"],
    ...linesOf(solved).map(({ prize, box, payment, chance }) => [
      prize,
      box,
      written(rationalOf(payment.exact)),
      String(chance),
    ]),
  ];
}

/** `solved` is given only while it is current, so that nothing outdated is passed on. */
export function Sharing({
  store: { draft, notify },
  solved,
  path,
}: {
  store: Store;
  solved: Solved | undefined;
  path: string;
}): JSX.Element {
  const schedule = async (solved: Solved): Promise<void> => {
    const outcome = await withReader((reader) => ({ value: reader.writeCells(scheduleOf(solved, draft.title)) }));
    if ("faults" in outcome) notify(outcome.faults[0]);
    else download(`${draft.title} fee schedule`, "csv", outcome.value);
  };
  const link = async (): Promise<void> => {
    history.replaceState(null, "", `#${encode(draft)}`);
    const { length } = location.href;
    const done = (await copy(location.href))
      ? "Copied a link that holds your numbers."
      : "The link is in the address bar. Copy it from there.";
    const caution = ` At ${counted(length, "character")} it may be too long to send. The file from “Numbers as JSON” is safer.`;
    notify(done + (length > LONG_LINK ? caution : ""));
  };
  const curl = async (): Promise<void> =>
    notify(
      (await copy(curlCommand(location.origin + path, draft)))
        ? "Copied the curl command."
        : "This browser does not allow copying. Download the JSON instead.",
    );
  const actions: [string, (solved: Solved) => unknown][] = [
    ["Print a summary", () => print()],
    ["Download the fee schedule", schedule],
    ["Copy link", link],
    ["Copy as curl", curl],
  ];
  return (
    <div class="row foot">
      {actions.map(([title, act], k) => (
        <button
          type="button"
          key={title}
          class={k === 0 ? "primary" : undefined}
          disabled={!solved}
          onClick={() => solved && act(solved)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
