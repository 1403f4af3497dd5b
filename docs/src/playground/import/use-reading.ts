// How a file is read, from all that she has chosen and typed in its preview.
import type { Issue, Remedy } from "exploration-contracts";
import type { Preview } from "exploration-contracts/internal/editor";
import { useMemo, useRef, useState } from "preact/hooks";
import { fieldsIn, type Unit } from "../../typed.ts";
import { TITLES } from "../state/field-names.ts";
import { preview } from "../state/reader.ts";
import { filled } from "../state/search.ts";
import type { Pending } from "./use-import.ts";

type RemedyOptions = Remedy["options"];

/** An answer to a question, which has a label, or a change of one of the preview's own lists. */
type PreviewAnswer = Partial<Remedy> & { options: RemedyOptions };

/** An option that is typed. It applies only while its field is shown, and an answer that sets it fills the field. */
interface TypedOption {
  name: string;
  title: string;
  placeholder: string;
  /** Without any, it is text for the reader. */
  units?: Unit[];
  isShown(layout: string | undefined, has: (field: string) => boolean): boolean;
}

const SETTINGS: TypedOption[] = [
  {
    name: "successValue",
    title: "What is one success worth to you?",
    placeholder: "30,000, or 50% of the salary",
    units: ["money", "percentage"],
    isShown: (layout, has) => layout === "funnel" && !has("principalValue"),
  },
  {
    name: "baseline",
    title: TITLES.baseline,
    placeholder: "0",
    units: ["amount"],
    isShown: (layout) => layout !== "record",
  },
  {
    name: "where",
    title: "Read only the rows with",
    placeholder: "such as Source:Agency",
    isShown: (layout) => layout === "record",
  },
  {
    name: "stay",
    title: "Months that count as staying",
    placeholder: "12",
    units: ["count"],
    isShown: (_, has) => has("startDate"),
  },
  {
    name: "asOf",
    title: "Day of the export",
    placeholder: "such as 2025-12-31",
    isShown: (_, has) => has("startDate"),
  },
];

export interface FileReading extends Preview {
  /** In the order in which they were made. A later one's options replace an earlier one's. */
  choices: PreviewAnswer[];
  choose(choices: PreviewAnswer[]): void;
  /** The options of all the choices together. */
  options: RemedyOptions;
  /** Whether a column is read as this field. */
  has(field: string): boolean;
  settings: (TypedOption & { text: string })[];
  type(name: string, text: string): void;
  /** What is wrong with the settings. Each has the name of its setting as its pointer. */
  faults: Issue[];
}

export function useReading({ input, options: first }: Pending): FileReading {
  const [choices, setChoices] = useState<PreviewAnswer[]>([{ options: first }]);
  const [typed, setTyped] = useState<RemedyOptions>({});
  const options: RemedyOptions = filled(Object.assign({}, ...choices.map(({ options }) => options)));
  const choose = (next: PreviewAnswer[]): void => {
    const answered = next.length > choices.length ? (next.at(-1)?.options ?? {}) : {};
    setTyped(Object.fromEntries(Object.entries(typed).filter(([name]) => !(name in answered))));
    setChoices(next);
  };
  const chosen = useMemo(() => preview(input, options), [choices]);
  // A faulty option hides the table from the reader, and must not take the controls away.
  const table = useRef(chosen.table);
  table.current = chosen.table ?? (chosen.sheets.length > 1 && !chosen.sheet ? undefined : table.current);

  const has = (field: string): boolean => Boolean(table.current?.columns.some((column) => column.field === field));
  const settings = SETTINGS.filter(({ isShown }) => table.current && isShown(options.layout, has)).map((setting) => ({
    ...setting,
    text: typed[setting.name] ?? options[setting.name] ?? "",
  }));
  const fields = fieldsIn();
  const given = settings
    .filter(({ name }) => name in typed)
    .map(({ name, text, units }) => [
      name,
      units ? (fields.figure(text, units, `/${name}`)?.plain ?? "") : text.trim(),
    ]);
  const { outcome } = useMemo(
    () => (given.length > 0 ? preview(input, filled({ ...options, ...Object.fromEntries(given) })) : chosen),
    [chosen, JSON.stringify(given)],
  );
  const isOfSetting = ({ parameter }: Issue): boolean => given.some(([name, value]) => value && name === parameter);
  const refused = "issues" in outcome ? outcome.issues.filter((issue) => isOfSetting(issue) && !issue.remedies) : [];
  const faults = [...fields.issues, ...refused.map((issue) => ({ ...issue, pointer: `/${issue.parameter}` }))];
  return {
    ...chosen,
    table: table.current,
    outcome: faults.length > 0 ? { issues: [] } : outcome,
    choices,
    choose,
    options,
    has,
    settings,
    type(name, text): void {
      setTyped({ ...typed, [name]: text });
      // What she types takes the place of an answer that said otherwise.
      if (name in options) setChoices(choices.filter((choice) => !(name in choice.options)));
    },
    faults,
  };
}
