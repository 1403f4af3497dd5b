// Reads her answers to a trade's questions, and makes the table of them.
import type { Issue } from "exploration-contracts";
import { roughMoney } from "exploration-contracts/internal/editor";
import { typed } from "../../format.ts";
import { type Figure, readTyped } from "../../typed.ts";
import { feeOf } from "../state/fee.ts";
import { BLANK_RECORD, BLANK_ROW, type RecordDraft } from "./record.ts";
import { TRADES, type Trade, type TradeFigures } from "./trades.ts";

export function tradeRecord(trade: string): RecordDraft | undefined {
  const { ownTitle: title, labels } = TRADES.get(trade) ?? {};
  return title ? { ...BLANK_RECORD, title, trade, labels: { ...BLANK_RECORD.labels, ...labels } } : undefined;
}

/** A product of her figures, without the noise of binary fractions. */
function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

export function figureInWords({ value, unit }: Figure, currency: string): string {
  return unit === "percentage" ? `${tidy(100 * value)}%` : roughMoney(value, unit === "money" ? { currency } : {}, 14);
}

export interface Answered {
  trade: Trade;
  figures: Partial<TradeFigures>;
  /** What she has yet to give, in words. */
  missing: string[];
  issues: Issue[];
  /** The keys of the questions whose default is used. */
  assumed: string[];
  /** The draft with the fee that the answers stand for. Once they are all there and sound, it has their rows too. */
  table: RecordDraft;
}

/** Nothing, if the draft has rows of its own. */
export function answersIn(draft: RecordDraft): Answered | undefined {
  const trade = TRADES.get(draft.trade);
  if (!trade || draft.rows.length > 0) return undefined;
  const texts = new Map(draft.answers.map(({ key, text }) => [key, text.trim()]));
  let currency = draft.labels.currency.trim();
  const figures: Partial<TradeFigures> = {};
  const [missing, assumed, issues]: [string[], string[], Issue[]] = [[], [], []];
  for (const [key, question] of Object.entries(trade.questions)) {
    const text = texts.get(key);
    const figure = text ? readTyped(text, question.units(figures), currency) : question.usual?.figure;
    if (typeof figure === "object") currency ||= figure.currency ?? "";
    const fault =
      typeof figure === "object" && (figure.value < 0 ? "It cannot be negative." : question.fault?.(figure, figures));
    const detail = fault ? `This is read as ${figureInWords(figure, currency)}. ${fault}` : figure;
    if (typeof detail === "string") issues.push({ code: "not-a-number", pointer: `/answers/${key}`, detail });
    else figures[key] = detail;
    if (!text && question.neededAs) missing.push(question.neededAs);
    if (!text && question.usual) assumed.push(key);
  }

  const cell = (value: number): string => tidy(value).toLocaleString("en", { maximumSignificantDigits: 14 });
  const rows = (missing.length + issues.length > 0 ? [] : trade.results(figures as TradeFigures)).map(
    ({ name = "", count, principalValue, feeBase }) => ({
      ...BLANK_ROW,
      name,
      count: cell(count),
      principalValue: cell(principalValue),
      feeBase: cell(feeBase),
    }),
  );
  const { fee: today, retainer } = figures;
  const terms =
    today &&
    (today.unit === "money"
      ? { type: "flat" as const, fee: today.value }
      : { type: "tiered" as const, tiers: [{ above: 0, share: today.value }] });
  const fee = feeOf(terms && { ...terms, retainer: retainer?.value || undefined }, typed);
  return {
    trade,
    figures,
    assumed,
    missing,
    issues,
    table: {
      ...draft,
      labels: { ...draft.labels, currency },
      rows,
      fee,
      areDifferences: !trade.isForecast,
      assumed: assumed.flatMap((key) => trade.questions[key].usual?.shownAs ?? []),
      // A forecast is of one thing, so a higher price for it is a better one.
      payOn: trade.isForecast ? "base" : draft.payOn,
    },
  };
}
