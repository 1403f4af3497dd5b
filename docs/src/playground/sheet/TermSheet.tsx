import { withArticle } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { cellValue } from "../../format.ts";
import { asTerms, capitalised, wordsOf } from "../answer/words.ts";
import { PaymentTable } from "./PaymentTable.tsx";
import type { Proposal } from "./proposal.ts";
import { feeInWords, storedContract } from "./worked.ts";

/** What she left blank is a line to fill in by hand. */
function Entry({ title, text }: { title: string; text: string }): JSX.Element {
  return (
    <div>
      <dt>{title}</dt>
      <dd>{text.trim()}</dd>
    </div>
  );
}

/** One page for both sides to sign. */
export function TermSheet({ proposal }: { proposal: Proposal | undefined }): JSX.Element {
  if (!proposal) return <p>There is no term sheet until you have chosen what it may disclose.</p>;
  const { labels, lines, fee, checks, reference, assumed } = proposal;
  const words = wordsOf(labels);
  const { agent, result, base } = words;
  const before = storedContract(proposal.today);
  const today = before && { description: feeInWords(before, labels) };
  const clauses = [
    ...proposal.clauses,
    fee.kind === "tiered" &&
      (fee.tiers.length > 1 || fee.tiers.some(({ above }) => cellValue(above) > 0)) &&
      `A percentage applies only to the part of the ${base} that is named for it.`,
    cellValue(fee.retainer) > 0
      ? "The retainer is paid once, whatever is found, on top of the fee."
      : `There is no retainer. Without ${withArticle(result)}, nothing is paid.`,
    `${capitalised(agent)} decides where and how long to search, and bears the costs of it.`,
    today &&
      (today.description === proposal.description
        ? "This is today's fee, unchanged."
        : `This replaces today's fee, which is ${assumed.includes("today") ? "assumed to be " : ""}${asTerms(today)}. The other terms of today's agreement stay.`),
    ...proposal.more.split("\n"),
  ];
  const checked = lines[0].base && fee.kind !== "flat" ? `The ${base}` : capitalised(withArticle(result));
  return (
    <article class="term-sheet stack">
      <header>
        <h3>Term sheet</h3>
        {reference && <span class="hint">Reference {reference}</span>}
      </header>
      <dl class="stack">
        <Entry title="The client" text={proposal.client} />
        <Entry title={capitalised(agent)} text={proposal.agent} />
        <Entry title="The period" text={proposal.period} />
        <Entry title={`One ${result} is`} text={proposal.unit} />
      </dl>
      <h4>The fee</h4>
      <p class="headline">{proposal.description}</p>
      <h4>When it is due</h4>
      <p>{proposal.due}</p>
      <h4>How it is checked</h4>
      <dl class="stack">
        {checks.map(({ name, text }) => (
          <Entry key={name} title={name || checked} text={text} />
        ))}
      </dl>
      <h4>What is paid</h4>
      <PaymentTable {...proposal} />
      <p class="hint">
        {proposal.basis}{" "}
        {assumed.length > 0 && "What is marked as assumed is a published figure, and not the client's own."}
      </p>
      <h4>Further terms</h4>
      <ol>{clauses.map((clause, k) => clause && clause.trim() !== "" && <li key={k}>{clause}</li>)}</ol>
      <div class="signatures">
        <p>For the client, with the date</p>
        <p>For {agent}, with the date</p>
      </div>
    </article>
  );
}
