import type { Issue } from "exploration-contracts";
import type { ComponentChildren, JSX } from "preact";
import { Button, RemoveButton, Select } from "../controls.tsx";
import { type DraftFee, FEE_KINDS, nameKey } from "../state/fee.ts";
import { FEE_TITLES } from "../state/field-names.ts";
import type { Edit } from "../state/workspace.ts";
import { Faults, Field, focusCell } from "./Cell.tsx";
import { Payments } from "./Payments.tsx";

/** The kinds that rest only on what both sides can check. */
const CHECKABLE_KINDS = {
  tiered: "A percentage",
  flat: "A flat fee",
  outcome: "An amount or percentage for each kind",
};

type FeeCell = Exclude<keyof DraftFee, "kind" | "tiers" | "byName" | "isRelative">;

interface FeeEditorProps {
  label: string;
  /** The pointer of the fee. */
  at: string;
  fee: DraftFee;
  /** The words for having no such fee. */
  none: string;
  /** The names that it can pay by. */
  names: string[];
  issues: Issue[];
  onChange(fee: DraftFee, edit?: Edit): void;
  /** The payments for each prize of each box. Only with these is every kind of fee offered. */
  byPrize?: ComponentChildren;
}

export function FeeEditor({ label, at, fee, none, names, issues, onChange, byPrize }: FeeEditorProps): JSX.Element {
  const set = (change: Partial<DraftFee>, edit?: Edit): void => onChange({ ...fee, ...change }, edit);
  const kinds = byPrize ? FEE_KINDS : { none, [fee.kind]: FEE_KINDS[fee.kind], ...CHECKABLE_KINDS };
  const paidFor = (name: string): string => fee.byName.find(({ prize }) => nameKey(prize) === name)?.payment ?? "";
  const byName = names.map((name, k) => ({
    pointer: `${at}/payments/${k}/payment`,
    title: name,
    value: paidFor(name),
    onInput: (payment: string, edit: Edit): void =>
      set({ byName: [...fee.byName.filter(({ prize }) => nameKey(prize) !== name), { prize: name, payment }] }, edit),
  }));
  // Each kind of fee has its own cell for a maximum, so `cell` may differ from the contract's key.
  const field = (key: FeeCell & keyof typeof FEE_TITLES, placeholder?: string, cell: FeeCell = key): JSX.Element => (
    <Field
      title={FEE_TITLES[key]}
      pointer={`${at}/${key}`}
      value={fee[cell]}
      placeholder={placeholder}
      issues={issues}
      onInput={(value, edit) => set({ [cell]: value }, edit)}
    />
  );
  const tierField = (k: number, key: "share" | "above", title = FEE_TITLES[key]): JSX.Element => (
    <Field
      title={title}
      label={`${title}, tier ${k + 1}`}
      pointer={`${at}/tiers/${k}/${key}`}
      value={fee.tiers[k][key]}
      issues={issues}
      onInput={(value, edit) => set({ tiers: fee.tiers.with(k, { ...fee.tiers[k], [key]: value }) }, edit)}
    />
  );
  const removeTier = (k: number): void => set({ tiers: fee.tiers.toSpliced(k, 1) });
  const addTier = (): void => {
    set({ tiers: [...fee.tiers, { above: "", share: "10%" }] });
    focusCell(`${at}/tiers/${fee.tiers.length}/above`);
  };
  return (
    <>
      <div class="row fields">
        <Select
          label={label}
          value={fee.kind}
          options={Object.entries({ ...kinds, none })}
          onChange={(kind) => set({ kind })}
        />
        {fee.kind === "linear" && field("share")}
        {fee.kind === "linear" && field("maximum", "no maximum", "shareMaximum")}
        {fee.kind === "outcome" && field("maximum", "no maximum", "byNameMaximum")}
        {fee.kind === "flat" && field("fee")}
        {fee.kind === "flat" && (byPrize || fee.minimumValue) && field("minimumValue", "anything")}
        {fee.kind !== "none" && field("retainer", "none")}
      </div>
      {fee.kind === "tiered" && (
        <>
          {fee.tiers.map((_, k) => (
            <div class="row fields" key={k}>
              {tierField(k, "share")}
              {tierField(k, "above", fee.isRelative ? "Above this part of the reference" : undefined)}
              <RemoveButton what={`tier ${k + 1}`} onClick={fee.tiers.length > 1 && (() => removeTier(k))} />
            </div>
          ))}
          <div class="row fields">
            {field("minimum", "no minimum")}
            {field("maximum", "no maximum")}
            <Button class="quiet" label="+ Add tier" onClick={addTier} />
          </div>
        </>
      )}
      {fee.kind === "outcome" &&
        (names.length > 0 ? (
          <Payments all={byName} issues={issues} />
        ) : (
          <p class="hint">Give the results names, and they are listed here.</p>
        ))}
      {fee.kind === "general" && byPrize}
      <Faults issues={issues} at={at} />
    </>
  );
}
