// What the agent's link opens: the term sheet, its own mix of results under the fees, and a way to send back other terms.
// All of it is worked out on the page, so nothing that the agent types is sent anywhere.

import type { Issue } from "exploration-contracts";
import { format, parseNumber, rationalOf, toDouble } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { cellValue, typed, ungrouped } from "../../format.ts";
import { asTerms, capitalised, wordsOf } from "../answer/words.ts";
import { CellTable } from "../editor/CellTable.tsx";
import { FeeEditor } from "../editor/FeeEditor.tsx";
import { FigureTable } from "../FigureTable.tsx";
import { copyLink } from "../hand-over.ts";
import { Printed, usePrinting } from "../print/Printed.tsx";
import { attempt } from "../state/attempt.ts";
import { contractOf, type DraftFee, feeOf, NO_FEE, namesAmong } from "../state/fee.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { counterOfferLink } from "./links.ts";
import { type Line, type Proposal, worked } from "./proposal.ts";
import { TermSheet } from "./TermSheet.tsx";

/** What the agent has typed. The browser keeps it with this page's entry in the history, so it outlasts a reload. */
interface Typed {
  mix: Pick<Line, "name" | "base" | "count">[];
  other: DraftFee;
}

function mixOf({ lines }: Proposal): Typed["mix"] {
  const cell = (exact: string, digits: number): string =>
    exact && (typed(exact).includes("/") ? String(Number(cellValue(exact).toPrecision(digits))) : typed(exact));
  return lines.map(({ name, base, count }) => ({ name, base: cell(base, 6), count: cell(count, 3) || "1" }));
}

/** The mix with exact numbers, and its faults. */
function read({ mix }: Typed, { lines, labels }: Proposal): { results: Typed["mix"]; issues: Issue[] } {
  const issues: Issue[] = [];
  const results = mix.map((row, k) => {
    const fail = (key: string, detail: string): string => {
      issues.push({ code: "not-a-number", pointer: `/mix/${k}/${key}`, detail });
      return "";
    };
    const exact = (key: "base" | "count"): string => {
      const number = parseNumber(ungrouped(row[key], key === "base" ? labels.currency || undefined : ""));
      if (typeof number === "string") return fail(key, number);
      return number.n < 0n || (key === "base" && row.base.includes("%"))
        ? fail(key, "Give an amount of 0 or more.")
        : format(number);
    };
    return { name: row.name, base: lines[0].base && exact("base"), count: exact("count") };
  });
  return { results, issues };
}

export function AgentPage({ store, proposal }: { store: AnyStore; proposal: Proposal }): JSX.Element {
  const { labels, lines, reference } = proposal;
  const words = wordsOf(labels);
  const [own, setOwn] = useState<Typed>(() =>
    history.state?.mix ? history.state : { mix: mixOf(proposal), other: NO_FEE },
  );
  const [, print] = usePrinting();
  const type = (change: Partial<Typed>): void => {
    history.replaceState({ ...own, ...change }, "");
    setOwn({ ...own, ...change });
  };
  const { mix, other } = own;
  const { results, issues } = read(own, proposal);
  const total = results.reduce((sum, { count }) => sum + cellValue(count), 0);
  // The sheet's own lines come too, so that a fee may name a result which the mix no longer has.
  const workedFor = (fee: DraftFee): ReturnType<typeof worked> => worked(fee, [...results, ...lines], labels);
  const counter = attempt(() => workedFor(other));
  const needsBase =
    !lines[0].base &&
    (other.kind === "tiered" ||
      (other.kind === "outcome" && other.byName.some(({ payment }) => payment.includes("%"))));
  const faults =
    "faults" in counter
      ? (counter.issues ?? []).map(({ detail }) => detail.replace(/^At \S+ /, ""))
      : needsBase
        ? ["This sheet lists no salary or price to take a percentage of."]
        : [];
  const offered = faults.length === 0 && "value" in counter ? counter.value : undefined;
  // Where today's fee is known only from the record, each kind is paid as the sheet lists it.
  const listed =
    lines[0].today && !lines[0].base ? { payments: lines.map(({ today }) => rationalOf(today)) } : undefined;
  const fees = [
    ["Today's fee", workedFor(proposal.today) ?? listed, proposal.today],
    ["This fee", workedFor(proposal.fee), proposal.fee],
    ["Your terms", offered, other],
  ] as const;
  const columns: ["base" | "count", string][] = [
    ["base", capitalised(words.base)],
    ["count", "How many"],
  ];
  const hasNames = lines.some(({ name }) => name);
  const sendBack = (description: string): Promise<void> =>
    copyLink(
      store,
      counterOfferLink({
        reference,
        description,
        fee: feeOf(
          contractOf(other, () => namesAmong(lines), labels.currency || undefined),
          typed,
        ),
      }),
      "Copied a link to send back. It holds your terms, and not your mix.",
    );

  return (
    <>
      <div class="decision">
        <section class="panel" aria-labelledby="proposal-title">
          <header>
            <h2 id="proposal-title">A fee proposed to {words.agent}</h2>
            <button type="button" onClick={() => print("terms")}>
              Print the term sheet
            </button>
          </header>
          <TermSheet proposal={proposal} />
        </section>
        <section class="panel own-mix" aria-labelledby="mix-title">
          <h2 id="mix-title">What would you be paid?</h2>
          <p class="hint">Enter the {words.results} that you expect to bring. They stay on this device.</p>
          <div class="box">
            <CellTable
              label="Your results"
              at="/mix"
              heading={hasNames ? (k) => mix[k].name : undefined}
              columns={columns.slice(lines[0].base ? 0 : 1)}
              rows={mix}
              shown={[...mix.keys()]}
              rowName={(k) => mix[k].name || `row ${k + 1}`}
              placeholders={() => ({})}
              issues={issues}
              onInput={(k, cells) => type({ mix: mix.with(k, { ...mix[k], ...cells }) })}
              onRemove={(k) => type({ mix: hasNames ? mix.with(k, { ...mix[k], count: "0" }) : mix.toSpliced(k, 1) })}
            />
            {!hasNames && lines[0].base && (
              <div class="row">
                <button
                  type="button"
                  class="quiet"
                  onClick={() => type({ mix: [...mix, { ...mix[mix.length - 1], count: "1" }] })}
                >
                  + Add row
                </button>
              </div>
            )}
          </div>
          {issues.length === 0 && total > 0 && (
            <div aria-live="polite">
              <FigureTable
                class="payment-table"
                columns={[`For an average ${words.result}`, "In all, with any retainer"]}
                rows={fees.flatMap(([title, terms, { retainer }]) => {
                  if (!terms) return [];
                  const paid = results.reduce(
                    (sum, { count }, k) => sum + cellValue(count) * toDouble(terms.payments[k]),
                    0,
                  );
                  return { title, figures: [paid / total, paid + cellValue(retainer)].map(words.whole) };
                })}
              />
            </div>
          )}
          <h3>Send back other terms</h3>
          <FeeEditor
            label="Your terms"
            at="/other"
            fee={other}
            none="None"
            names={namesAmong(lines)}
            issues={faults.map((detail) => ({ code: "invalid-option", pointer: "/other", detail }))}
            onChange={(fee) => type({ other: other.kind === "none" ? { ...proposal.fee, kind: fee.kind } : fee })}
          />
          {offered && <p>You propose {asTerms(offered)}.</p>}
          <div class="row">
            <button
              type="button"
              class="primary"
              disabled={!offered}
              onClick={() => offered && sendBack(offered.description)}
            >
              Copy a link with these terms
            </button>
          </div>
        </section>
      </div>
      <Printed>
        <TermSheet proposal={proposal} />
      </Printed>
    </>
  );
}
