// The exact comparison, the optimum and the tabs, in the words of the model.

import type { JSX } from "preact";
import { about, cellValue, counted } from "../../format.ts";
import { Amount, ShowExact } from "../Amount.tsx";
import { HelpLink, Switch } from "../controls.tsx";
import { FeeChoice } from "../FeeChoice.tsx";
import { type FigureRow, FigureTable } from "../FigureTable.tsx";
import { isUncertain } from "../state/search.ts";
import type { Store } from "../state/use-workspace.ts";
import { AnswerHeader, Latest, SolvedAt, Trouble } from "../status.tsx";
import { Tabs } from "../tabs/Tabs.tsx";
import { Chosen } from "./Chosen.tsx";
import { type Compared, canMatchToday, type ResearchState } from "./use-research.ts";

const ESTIMATES = [
  ["mean", "On average"],
  ["p5", "In a bad case"],
] as const;

/** What the figures mean, and what could not be compared. */
function captionOf({ choices, omitted = [] }: Compared): string {
  const risk = choices.find(({ risk }) => risk)?.risk;
  return [
    "Each figure is the value to you after the fee, averaged over the agent's luck. These fees need not be plain.",
    risk &&
      `Figures with ~ are estimates from ${counted(risk.scenarios, "scenario")} in which your numbers are off. One in twenty is no better than the bad case.`,
    !risk &&
      choices.some(({ isRound }) => isRound) &&
      "The fees in round amounts keep this much even if the agent breaks every tie against you.",
    ...omitted.map(({ code, reason }) =>
      code === "unnamed-prize" ? "Name every prize to compare a fee by result." : code !== "tiers-missing" && reason,
    ),
  ]
    .filter(Boolean)
    .join(" ");
}

/** Delegation is listed with the contracts. It cannot be chosen, since the tabs are about payments. */
function delegationRow({ delegation: { principalUtility, refuseBelow }, draft }: Compared): FigureRow {
  const isPicky = refuseBelow && refuseBelow.value > cellValue(draft.baseline);
  const title = (
    <>
      <strong>
        <HelpLink href="/model/delegation/">Delegation without payments</HelpLink>
      </strong>
      <span class="description">
        Pay nothing, and {isPicky ? "refuse any result worth less than " : "accept any result"}
        {isPicky && <Amount of={refuseBelow} />}. The agent has no minimum here.
      </span>
    </>
  );
  return { id: "delegation", title, figures: [<Amount key="kept" of={principalUtility} />] };
}

export function Research({ store, researching }: { store: Store; researching: ResearchState }): JSX.Element {
  const { draft, compared, exact, round, longer, chosen, solving, solved, isCurrent, hasFailed } = researching;
  const { view } = store;
  const isOver = round.failure?.kind === "budget";
  // A shape whose best fee is also that of a simpler shape is not listed again.
  const listed =
    compared?.choices.filter(
      (choice, k, all) =>
        choice === chosen ||
        choice.id === "optimum" ||
        !all.slice(0, k).some(({ description }) => description === choice.description),
    ) ?? [];
  const hasEstimates = compared?.choices.some(({ risk }) => risk) || (isUncertain(draft) && round.waiting);
  const estimates = hasEstimates ? ESTIMATES : [];
  const rows = listed.map((choice) => ({
    id: choice.id,
    title: (
      <FeeChoice fee={choice} isChosen={choice === chosen} onChoose={() => store.setView({ chosen: choice.id })} />
    ),
    figures: [
      <Amount key="kept" of={choice.kept} />,
      ...estimates.map(([key]) => (choice.risk ? `~${about(choice.risk[key])}` : "…")),
    ],
  }));
  const toggle = (key: "exact" | "matchesToday", label: string): JSX.Element => (
    <Switch label={label} checked={view[key]} onChange={() => store.setView({ [key]: !view[key] })} />
  );
  return (
    <ShowExact.Provider value={view.exact}>
      <AnswerHeader
        title="The best contract of each kind"
        waiting={
          exact.waiting ? "Solving…" : round.waiting && (isUncertain(draft) ? "Allowing for errors…" : "Rounding…")
        }
      />
      <div class="row">
        {toggle("exact", "Exact fractions")}
        {canMatchToday(draft) && toggle("matchesToday", "Leave the agent what it nets today")}
      </div>
      <Trouble answers={exact} draft={draft} />
      {isOver ? (
        <p class="caution">Round fees and their estimates are too much work at this size.</p>
      ) : (
        <Trouble answers={round} draft={draft} />
      )}
      {compared && (
        <Latest isCurrent={exact.fresh !== undefined} hasFailed={exact.failure !== undefined}>
          <FigureTable
            look="comparison"
            label="What you keep with each fee"
            heading="What you keep with"
            columns={["If the numbers are right", ...estimates.map(([, title]) => title)]}
            rows={[...rows, delegationRow(compared)]}
          />
          <p class="hint">{captionOf(compared)}</p>
          {compared.warnings.map((warning) => (
            <p class="hint" key={warning}>
              {warning}
            </p>
          ))}
        </Latest>
      )}
      <SolvedAt of={[exact, round, solving, longer]} />
      <Trouble answers={solving} />
      {solved && !hasFailed && (
        <>
          <Chosen store={store} solved={solved} researching={researching} />
          <Tabs solved={solved} isCurrent={isCurrent} />
        </>
      )}
    </ShowExact.Provider>
  );
}
