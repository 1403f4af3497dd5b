import { csvOfCells, withArticle } from "exploration-contracts/internal/editor";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { cellValue } from "../../format.ts";
import { isNothing, wordsOf } from "../answer/words.ts";
import { Button, Switch } from "../controls.tsx";
import { Fold } from "../Fold.tsx";
import { copyLink, download } from "../hand-over.ts";
import { isPercentage } from "../state/fee.ts";
import { withLasting } from "../state/fragment.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import type { SheetEntries } from "../state/work.ts";
import { proposalLink } from "./links.ts";
import { type Proposal, proposalOf, type SheetTerms, showsMaximum, usualEntries } from "./proposal.ts";
import { scheduleOf } from "./schedule.ts";
import { TermSheet } from "./TermSheet.tsx";

/** What a text that is typed into one field makes of the sheet's entries. */
type Entering = (text: string) => Partial<SheetEntries>;

function Entries({ store: { sheet, changeSheet }, terms }: { store: AnyStore; terms: SheetTerms }): JSX.Element {
  const id = useId();
  const words = wordsOf(terms.labels);
  const usual = usualEntries(terms);
  const field = (title: string, value: string, placeholder: string, entries: Entering, rows = 2): JSX.Element => (
    <div class="field" key={title}>
      <label for={id + title}>{title}</label>
      <textarea
        id={id + title}
        rows={rows}
        value={value}
        placeholder={placeholder}
        onInput={(event) => changeSheet(entries(event.currentTarget.value), { cell: title })}
      />
    </div>
  );
  return (
    <>
      <div class="settings">
        {field("Your name", sheet.client, "", (client) => ({ client }), 1)}
        {field(`The name of ${words.agent}`, sheet.agent, "", (agent) => ({ agent }), 1)}
        {field("The period", sheet.period, "", (period) => ({ period }), 1)}
      </div>
      {field(`What counts as one ${words.result}`, sheet.unit, usual.unit, (unit) => ({ unit }))}
      {field("When each part is due", sheet.due, usual.due, (due) => ({ due }))}
      {usual.checks.map(({ name, text: placeholder }) =>
        field(
          `How ${name ? `“${name}”` : isPercentage(terms.fee) ? `the ${words.base}` : `each ${words.result}`} is checked`,
          sheet.checks.find((check) => check.name === name)?.text ?? "",
          placeholder,
          (text) => ({
            checks: [...sheet.checks.filter((check) => check.name !== name), { name, text }],
          }),
        ),
      )}
      {field("Further terms", sheet.more, "", (more) => ({ more }))}
    </>
  );
}

/** What the sheet would give away. Nothing leaves the page until she has chosen. */
function Disclosures({ store, terms }: { store: AnyStore; terms: SheetTerms }): JSX.Element {
  const { agent, result, given } = wordsOf(terms.labels);
  const maximum = given(cellValue(terms.maximum ?? ""));
  const consent = (key: "showsValues" | "showsMaximum", text: string): JSX.Element => (
    <Switch label={text} checked={store.sheet[key]} onChange={() => store.changeSheet({ [key]: !store.sheet[key] })} />
  );
  const withdraw = (): void => store.change({ ...store.draft, maximum: "" }, { text: "Removed your maximum." });
  return (
    <>
      {terms.isOfValue && (
        <div class="caution">
          <p>
            This fee is a share of what {withArticle(result)} is worth to you, so it discloses that: each payment tells{" "}
            {agent} a value of yours, and a threshold may be one. To avoid that, give every {result} a salary or price,
            or choose a fee in amounts.
          </p>
          {consent("showsValues", "Make the sheet, and disclose my values")}
        </div>
      )}
      {showsMaximum(terms) && (
        <div class="caution">
          <p>
            The sheet would show your maximum of {maximum}. If you state it, {agent} learns your ceiling, and no{" "}
            {result} can cost you more. If you keep it to yourself, it cannot bind: the fee is worked out again without
            it, and {withArticle(result)} may cost you more.
          </p>
          <div class="row">
            {consent("showsMaximum", "State my maximum")}
            <Button label="Keep it to myself" onClick={withdraw} />
          </div>
        </div>
      )}
    </>
  );
}

interface SheetPanelProps {
  store: AnyStore;
  /** Given only while they answer the numbers as they stand, so that nothing else is passed on. */
  terms: SheetTerms | undefined;
  /** The fee that is shown, while it is current. Without `terms` it is none that could stand on a sheet. */
  fee: { description: string } | undefined;
  onPrint(): void;
  /** Further buttons, for what is hers alone. */
  children?: ComponentChildren;
}

/** What goes to the other side: the term sheet, its link and its payments. */
export function SheetPanel({ store, terms, fee, onPrint, children }: SheetPanelProps): JSX.Element {
  const { sheet } = store;
  const proposal = terms && proposalOf(terms, sheet);
  const words = wordsOf(terms?.labels ?? store.draft.labels);
  const send = (shown: Proposal): void => {
    const reference = sheet.reference || Math.random().toString(36).slice(2, 8).toUpperCase();
    if (!sheet.reference) store.update((now) => withLasting(now, { reference }));
    void copyLink(
      store,
      proposalLink({ ...shown, reference }),
      `Copied a link for ${words.agent}. It holds the term sheet and no more.`,
    );
  };
  return (
    <Fold
      title="The term sheet"
      class="sheet"
      always={
        <>
          {fee && !terms && (
            <p class="hint">
              {isNothing(fee)
                ? "With no fee there is nothing to sign."
                : `This fee has no term sheet, since it depends on what ${words.agent} cannot check. Choose another.`}
            </p>
          )}
          {terms && <Disclosures store={store} terms={terms} />}
          <div class="row">
            <Button class="primary" label="Print the term sheet" onClick={proposal && onPrint} />
            <Button label={`Copy a link for ${words.agent}`} onClick={proposal && (() => send(proposal))} />
            <Button
              label="Download the fee schedule"
              onClick={proposal && (() => download("fee schedule", "csv", csvOfCells(scheduleOf(proposal))))}
            />
            {children}
          </div>
        </>
      }
    >
      <p class="hint">
        {terms?.isOfValue
          ? ""
          : `It lists none of your own values, though ${words.agent} may be able to work one out from the rates. `}
        What you leave blank has the grey text, or a line to fill in by hand.
      </p>
      {terms && <Entries store={store} terms={terms} />}
      {proposal && <TermSheet proposal={proposal} />}
    </Fold>
  );
}
