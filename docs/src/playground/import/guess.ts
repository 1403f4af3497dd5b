// A first guess at what each column of a table holds, for the user to confirm.
import { type Field, type Grid, type Layout, matchOf } from "exploration-contracts/internal/editor";

/** For each column, its field if it is used. */
export type Fields = (Field | "")[];

const SAMPLE_ROWS = 50;
const NAMES: string[] = ["box", "boxKey", "prize"];
/** Words that hint at what a column of amounts holds, where the reader does not know its heading. */
const CUES: [Field, RegExp][] = [
  ["cost", /cost|effort|expens|spend|kosten|aufwand|coût/i],
  ["agentValue", /agent|recruiter|broker/i],
  ["principalValue", /value|worth|gain|benefit|profit|revenue|wert|nutzen|valeur|valor/i],
  ["feeBase", /salary|price|base/i],
];

/** By the best-ranked heading for each field, and then by the words and the contents of the other columns. */
export function guessFields({ header, rows }: Grid): Fields {
  const columns = header.cells.map((heading, index) => {
    const cells = rows.slice(0, SAMPLE_ROWS).flatMap(({ cells }) => cells[index]?.trim() || []);
    const numbers = cells.filter(
      (cell) => /^\D{0,4}\d[\d\s.,'/]*\D{0,4}$/.test(cell) && !/^\p{L}.* \d+$/u.test(cell.replace(/^[A-Z]{3} /, "")),
    );
    const isNumeric = 2 * numbers.length > cells.length;
    const isChance =
      isNumeric && (heading.includes("%") || numbers.every((cell) => /%|\/|^(0?[.,]\d+|[01])$/.test(cell)));
    const size = Math.max(...numbers.map((cell) => Number(cell.replace(/[.,]\d{1,2}(?!\d)|\D/g, ""))));
    const match = matchOf(heading, {});
    // A column of remarks may be headed "Uncertainty".
    const isNotes = match?.field.match(/feeBase|uncertainty|trials/) && !cells.some((cell) => /\d/.test(cell));
    return {
      index,
      heading,
      match: isNotes ? undefined : match,
      isNumeric,
      isChance,
      size,
      isText: !isNumeric && cells.length > 0,
    };
  });
  const fields: Fields = columns.map(() => "");
  const assign = (field: Field, column: { index: number } | undefined): void => {
    if (column && !fields.includes(field)) fields[column.index] = field;
  };
  for (const column of columns.toSorted((x, y) => (x.match?.rank ?? 0) - (y.match?.rank ?? 0)))
    if (column.match) assign(column.match.field, column);

  const hasEstimates = layoutOf(fields) === "estimates";
  const free = (): typeof columns => columns.filter(({ index, heading }) => !fields[index] && heading.trim());
  const amounts = (): typeof columns =>
    free()
      .filter(({ isNumeric, isChance }) => isNumeric && !isChance)
      .sort((x, y) => x.size - y.size);
  const isUnknown = !fields.some((field) => NAMES.includes(field));
  assign(
    "box",
    free().find(({ isText }) => isText),
  );
  if (isUnknown)
    assign(
      "prize",
      free().find(({ isText }) => isText),
    );
  if (!hasEstimates)
    assign(
      "probability",
      free().find(({ isChance }) => isChance),
    );
  for (const [field, cue] of hasEstimates ? CUES.slice(0, 2) : CUES) {
    // With no other amount of value, a salary or a price is that.
    if (field === "feeBase") assign("principalValue", amounts().at(-1));
    assign(
      field,
      amounts().find(({ heading }) => cue.test(heading)),
    );
  }
  assign("cost", amounts().at(0));
  return fields;
}

export function layoutOf(fields: Fields): Layout {
  if (fields.includes("probability")) return "prizes";
  return fields.filter((field) => ["low", "likely", "high"].includes(field)).length >= 2 ? "estimates" : "trials";
}
