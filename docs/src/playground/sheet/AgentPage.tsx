// What the agent's link opens: the term sheet, its own mix of results under the fees, and a way to send back other terms.
// All of it is worked out on the page, so nothing that the agent types is sent anywhere.

import { format, parseNumber, type Rational } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { cellValue, typed } from "../../format.ts";
import { type Fields, fieldsIn } from "../../typed.ts";
import { asTerms, wordsOf } from "../answer/words.ts";
import { Button } from "../controls.tsx";
import { CellTable } from "../editor/CellTable.tsx";
import { FeeEditor } from "../editor/FeeEditor.tsx";
import { type FigureRow, FigureTable } from "../FigureTable.tsx";
import { copyLink } from "../hand-over.ts";
import { Printed, usePrinting } from "../print/Printed.tsx";
import { attempt } from "../state/attempt.ts";
import {
  type DraftFee,
  feeOf,
  isPercentage,
  NO_FEE,
  namesAmong,
  retainerOf,
  type WrittenContract,
} from "../state/fee.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { counterOfferLink } from "./links.ts";
import { totalOf } from "./PaymentTable.tsx";
import { type ListedResult, type Proposal, sheetHeadings } from "./proposal.ts";
import { TermSheet } from "./TermSheet.tsx";
import { feeInWords, paymentsUnder, storedContract, typedContract } from "./worked.ts";

/** What the agent has typed. The browser keeps it with this page's entry in the history, so it outlasts a reload. */
interface Typed {
  mix: Pick<ListedResult, "name" | "base" | "reference" | "count">[];
  other: DraftFee;
}

function mixOf({ lines }: Proposal): Typed["mix"] {
  const cell = (exact: string, digits: number): string =>
    exact && typed(typed(exact).includes("/") ? cellValue(exact).toPrecision(digits) : exact);
  return lines.map(({ name, base, reference, count }) => ({
    name,
    base: cell(base, 8),
    reference: cell(reference, 8),
    count: cell(count, 3) || "1",
  }));
}

/** The mix with exact numbers, in the columns that the sheet has. */
function mixIn(mix: Typed["mix"], [first]: ListedResult[], fields: Fields): Typed["mix"] {
  return mix.map((row, k) => {
    const exact = (key: "base" | "reference" | "count"): string => {
      const pointer = `/mix/${k}/${key}`;
      const figure = fields.figure(row[key] || "0", key === "count" ? ["amount", "chance"] : ["amount"], pointer);
      if (figure && (figure.value > 0 || (figure.value === 0 && key !== "reference")))
        return format(parseNumber(figure.plain) as Rational);
      if (figure) fields.issues.push({ code: "not-a-number", pointer, detail: "This is too low." });
      return "";
    };
    return {
      name: row.name,
      base: first.base && exact("base"),
      reference: first.reference && exact("reference"),
      count: exact("count"),
    };
  });
}

/** The terms that the agent typed, unless they have a fault. That is then among the issues. */
function counterIn(other: DraftFee, { fee, lines }: Proposal, fields: Fields): WrittenContract | undefined {
  const before = fields.issues.length;
  const contract = typedContract(other, storedContract(fee), lines, fields, "/other");
  if (!contract || fields.issues.length > before) return undefined;
  const outcome = attempt(() => paymentsUnder(contract, lines));
  const faults = "faults" in outcome ? (outcome.issues ?? []).map(({ detail }) => detail.replace(/^At \S+ /, "")) : [];
  if (isPercentage(contract) && !lines[0].base)
    faults.push("This sheet lists no salary or price to take a percentage of.");
  fields.issues.push(...faults.map((detail) => ({ code: "invalid-option" as const, pointer: "/other", detail })));
  return faults.length === 0 ? contract : undefined;
}

export function AgentPage({ store, proposal }: { store: AnyStore; proposal: Proposal }): JSX.Element {
  const { labels, lines, assumed, reference } = proposal;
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
  const fields = fieldsIn(labels.currency);
  const results = mixIn(mix, lines, fields);
  const total = fields.issues.length > 0 ? 0 : totalOf(results);
  const counter = counterIn(other, proposal, fields);
  const { issues } = fields;
  // Where today's fee is known only from the record, each kind is paid as the sheet lists it.
  const listed = lines[0].today && !lines[0].base ? lines.map(({ today }) => today) : undefined;
  const rowOf = (title: string, fee: WrittenContract | undefined, known?: string[]): FigureRow[] => {
    const payments = fee ? paymentsUnder(fee, results).map(format) : known;
    const paid = payments && totalOf(results, payments);
    return paid === undefined ? [] : [{ title, figures: [paid / total, paid + retainerOf(fee)].map(words.whole) }];
  };
  const headings = sheetHeadings({ labels, assumed: [] });
  const keys = (["reference", "base", "count"] as const).filter((key) => key === "count" || lines[0][key]);
  const hasNames = lines.some(({ name }) => name);
  const sendBack = (contract: WrittenContract): Promise<void> => {
    const terms = { description: feeInWords(contract, labels), fee: feeOf(contract, typed) };
    const link = counterOfferLink({ ...terms, reference, labels, lines, assumed, offered: proposal.fee });
    return copyLink(store, link, "Copied a link to send back. It holds your terms, and not your mix.");
  };

  return (
    <>
      <div class="decision">
        <section class="panel" aria-labelledby="proposal-title">
          <header>
            <h2 id="proposal-title">A fee proposed to {words.agent}</h2>
            <Button label="Print the term sheet" onClick={() => print("terms")} />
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
              columns={keys.map((key): [typeof key, string] => [key, headings[key]])}
              rows={mix}
              shown={[...mix.keys()]}
              rowName={(k) => mix[k].name || `row ${k + 1}`}
              placeholders={() => ({})}
              issues={issues}
              onInput={(k, cells) => type({ mix: mix.with(k, { ...mix[k], ...cells }) })}
              onRemove={(k) => type({ mix: hasNames ? mix.with(k, { ...mix[k], count: "0" }) : mix.toSpliced(k, 1) })}
            />
            {!hasNames && lines[0].base && (
              <Button
                class="quiet"
                label="+ Add row"
                onClick={() => type({ mix: [...mix, { ...mix[mix.length - 1], count: "1" }] })}
              />
            )}
          </div>
          {total > 0 && (
            <div aria-live="polite">
              <FigureTable
                class="payment-table"
                columns={[`For an average ${words.result}`, "In all, with any retainer"]}
                rows={[
                  ...rowOf("Today's fee", storedContract(proposal.today), listed),
                  ...rowOf("This fee", storedContract(proposal.fee)),
                  ...rowOf("Your terms", counter),
                ]}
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
            issues={issues}
            onChange={(fee) => type({ other: other.kind === "none" ? { ...proposal.fee, kind: fee.kind } : fee })}
          />
          {counter && <p>You propose {asTerms({ description: feeInWords(counter, labels) })}.</p>}
          <Button class="primary" label="Copy a link with these terms" onClick={counter && (() => sendBack(counter))} />
        </section>
      </div>
      <Printed>
        <TermSheet proposal={proposal} />
      </Printed>
    </>
  );
}
