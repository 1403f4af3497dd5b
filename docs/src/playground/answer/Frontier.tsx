// What she can keep for each amount that the agent is left, with a control for that amount.

import * as Plot from "@observablehq/plot";
import type { Comparison } from "exploration-contracts";
import type { JSX, TargetedPointerEvent } from "preact";
import { useMemo, useState } from "preact/hooks";
import { cellValue } from "../../format.ts";
import { Chart, COLOURS, FRAME } from "../Chart.tsx";
import { issuesOf } from "../editor/Cell.tsx";
import { joined, type Point } from "../jumps.ts";
import { EFFORT } from "../research/use-research.ts";
import { type ReadSearch, tiersOf } from "../state/search.ts";
import type { Answers } from "../state/use-answers.ts";
import type { Store } from "../state/use-workspace.ts";
import { Latest, SolvedAt, Trouble } from "../status.tsx";
import { designing, useAsking } from "./requests.ts";
import { type AdviceState, type AdvisedFee, type FeeOffer, todayBeside } from "./use-advice.ts";
import { asTerms, capitalised } from "./words.ts";

/** The slider has at least so many steps, and each is a power of ten. */
const FEWEST_STEPS = 25;
/** The frontier waits longer after typing than the recommendation does, so that it is asked for second. */
const PAUSES = 2;

function pointOf({ agentUtility, principalUtility }: Pick<AdvisedFee, "agentUtility" | "principalUtility">): Point {
  return [agentUtility.value, principalUtility.value];
}

/** While the agent searches alike, what it gains she loses, and the frontier is a straight line. */
function isTransfer([agent, she]: Point, [nextAgent, nextShe]: Point): boolean {
  return Math.abs(agent + she - nextAgent - nextShe) <= 1e-9 * Math.abs(agent + she);
}

function isOfNoShape({ shape }: AdvisedFee): boolean {
  return shape === "current" || shape === "proposed";
}

function isCut({ notices }: Comparison): boolean {
  return notices.some(({ code }) => code === "search-cut-by-budget");
}

function draw(offer: FeeOffer, points: Point[], most: number, minimum: number): Plot.PlotOptions {
  const today = todayBeside(offer);
  const labelled = (fee: AdvisedFee, text: string, fill: string, dy: number): Plot.Markish[] => {
    const [x] = pointOf(fee);
    const isFarRight = x > 0.8 * most;
    return [
      Plot.dot([pointOf(fee)], { r: 6, fill, stroke: COLOURS.paper }),
      Plot.text([pointOf(fee)], {
        text: [text],
        dx: isFarRight ? -7 : 7,
        dy,
        textAnchor: isFarRight ? "end" : "start",
        fontWeight: 600,
        fill: COLOURS.ink,
        stroke: COLOURS.paper,
      }),
    ];
  };
  return {
    marginTop: 34,
    x: { domain: [0, most], label: `${capitalised(offer.words.agent)} nets` },
    y: { zero: true, nice: true, ticks: 4, label: "You keep, if your numbers are right" },
    marks: [
      Plot.rectX([minimum], { x1: 0, x2: (x) => x, fill: COLOURS.agent, fillOpacity: 0.12 }),
      Plot.ruleX([minimum], { stroke: COLOURS.agent, strokeWidth: 2 }),
      ...joined(points, (k) => isTransfer(points[k], points[k + 1]), COLOURS.you, "step-before"),
      Plot.dot(points, { r: 2.5, fill: COLOURS.you }),
      ...(today ? labelled(today, "Today", COLOURS.other, 13) : []),
      ...labelled(offer.fee, offer.fee.shape === "current" ? "Today" : "This fee", COLOURS.ink, -12),
    ],
  };
}

export interface Offering {
  store: Store;
  advising: AdviceState;
  offer: FeeOffer;
}

interface ControlProps extends Offering {
  answers: Answers;
  comparison: Comparison;
}

function Control({ store, advising, offer, answers, comparison }: ControlProps): JSX.Element {
  const { failure, fresh } = advising.answers;
  const isCurrent = answers.fresh !== undefined && fresh !== undefined;
  // Why there is no fee for the minimum stands here too, since the card may be out of sight.
  const refusal = store.view.minimum && issuesOf(failure)[0]?.detail;
  const hasFailed = answers.failure !== undefined || (failure !== undefined && !refusal);
  const { words, recommendation, fee } = offer;
  const points = useMemo(() => comparison.frontier?.points.map(pointOf) ?? [], [comparison]);
  const today = recommendation.current && pointOf(recommendation.current);
  // A frontier that the budget cut short says nothing of how much the agent could be left.
  const reach = isCut(comparison) || points.length < 2 ? comparison.firstBest.value : points[points.length - 1][0];
  const end = Math.max(reach, ...offer.fees.map(({ agentUtility }) => agentUtility.value));
  const step = Number(`1e${Math.floor(Math.log10(end / FEWEST_STEPS))}`);
  const snapped = (amount: number): number => Number((Math.round(amount / step) * step).toPrecision(12));
  const most = snapped(Math.ceil(end / step) * step);
  const withinReach = (amount: number): number => snapped(Math.max(0, Math.min(amount, Math.floor(end / step) * step)));

  // A drag moves the line at once, and enters the amount only when it ends.
  const [dragged, setDragged] = useState<number>();
  const own = advising.draft.agentMinimum;
  const isAutomatic = ["", "current"].includes(own);
  const minimum = dragged ?? (isAutomatic ? (today?.[0] ?? 0) : cellValue(own) || 0);
  // A fee that she chose before might not meet the new minimum, so the recommended one is shown again.
  const enter = (amount: number): void => {
    setDragged(undefined);
    store.setView({ minimum: amount.toLocaleString("en", { maximumSignificantDigits: 12 }), chosen: "" });
  };
  const amountAt = ({ clientX, currentTarget }: TargetedPointerEvent<HTMLElement>): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const part = (clientX - left - FRAME.marginLeft) / (width - FRAME.marginLeft - FRAME.marginRight);
    return withinReach(most * part);
  };

  return (
    <>
      <Latest isCurrent={isCurrent} hasFailed={hasFailed}>
        <div
          class="draggable"
          onPointerDown={(event) => {
            if (event.button !== 0) return;
            event.currentTarget.setPointerCapture(event.pointerId);
            setDragged(amountAt(event));
          }}
          onPointerMove={(event) => dragged !== undefined && setDragged(amountAt(event))}
          onPointerUp={(event) => dragged !== undefined && enter(amountAt(event))}
          onPointerCancel={() => setDragged(undefined)}
        >
          <Chart
            label={`The most that you can keep for each amount that ${words.agent} is left, if your numbers are right.`}
            draw={() => draw(offer, points, most, Math.min(most, minimum))}
            of={[offer, points, minimum]}
          />
        </div>
      </Latest>
      <input
        type="range"
        aria-label={`The least that ${words.agent} is left`}
        aria-valuetext={words.about(minimum)}
        min={0}
        max={most}
        step={step}
        value={snapped(minimum)}
        onInput={(event) => setDragged(withinReach(event.currentTarget.valueAsNumber))}
        onChange={(event) => enter(withinReach(event.currentTarget.valueAsNumber))}
      />
      <p class="minimum">
        Leave {words.agent} at least <strong>{words.about(minimum)}</strong>
        {isAutomatic && today && dragged === undefined && ", as today"}.{" "}
        {!isAutomatic &&
          isCurrent &&
          dragged === undefined &&
          (fee.accepted === false ? "The fee that you chose leaves less." : `The fee is then ${asTerms(fee)}.`)}
      </p>
      {refusal && <p class="trouble">{refusal}</p>}
      <p class="hint">
        Drag the line, and the answer follows. Each small dot is the best fee found{" "}
        {isOfNoShape(fee) ? "of any kind" : `of the kind “${fee.title}”`}, though it may be fragile, or too intricate to
        sign. A dotted step is where the search changes: between its dots the most that you can keep may jump.
      </p>
    </>
  );
}

export function Frontier({ store, advising, offer }: Offering): JSX.Element {
  const { draft } = advising;
  const shape = isOfNoShape(offer.fee) ? "general" : offer.fee.shape;
  const options = { frontier: shape, effort: EFFORT, tiers: tiersOf(draft) };
  // The frontier covers every minimum, so moving the minimum asks for no new one.
  const answers = useAsking<[Comparison], { draft: ReadSearch; shape: string }>(
    { draft, shape },
    () => [designing("/v1/compare", draft, options, { agentMinimum: undefined })],
    PAUSES,
  );
  const [comparison] = answers.shown?.results ?? [];
  return (
    <>
      {!advising.answers.failure && <Trouble answers={answers} />}
      {!comparison && answers.waiting && <p class="hint">Working it out…</p>}
      {comparison?.firstBest.exact === "0" ? (
        <p>No search pays for itself, so there is nothing to divide.</p>
      ) : (
        comparison && (
          <Control store={store} advising={advising} offer={offer} answers={answers} comparison={comparison} />
        )
      )}
      <SolvedAt of={[answers]} />
      {comparison && isCut(comparison) && (
        <p class="hint">The limit on work cut the search short, so better fees may exist.</p>
      )}
    </>
  );
}
