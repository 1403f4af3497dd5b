import { ofKind } from "./entry.ts";

/** About the instance and the options, as they are read. */
export const READING_CODES = {
  ...ofKind("unreadable", {
    "empty-input": "The input holds nothing but spaces.",
    "not-text": "The input is compressed, binary or in an encoding that is not read. Save it as UTF-8.",
    "unsupported-format": "The input is an old `.xls` workbook, a web page or XML. Save it as `.xlsx` or as CSV.",
    "unsupported-object": "The library was given an object such as a promise or a file. Pass its text or its bytes.",
    "file-not-read": "The command line could not open the file.",
    "invalid-json": "The JSON has a syntax error, at the line and column that the detail gives.",
  }),
  ...ofKind("limit", {
    "nested-too-deeply": "The JSON has more levels than any instance needs.",
    "instance-too-large": "The input holds more boxes, prizes or cells than the limits allow.",
  }),
  ...ofKind("invalid", {
    usage: "The command line lacks a known command or a file, or has a word too many.",
    "unknown-option": "The operation has no option of this name.",
    "invalid-option": "The option's value is missing, or is not one that it takes.",
    "option-repeated": "The option is given twice.",
    "unknown-key": "The JSON has a key that means nothing in this place.",
    "repeated-key": "An object of the JSON has one key twice, with different values.",
    "missing-key": "A key that is needed is missing.",
    "wrong-type": "A value of the JSON is of the wrong type, such as a list in place of a number.",
    "empty-list": "A list that needs at least one entry has none.",
    "text-too-long": "A name or a label is longer than its limit.",
    "not-a-number": "The text is no number. Write one like `12`, `0.25`, `1/3` or `25%`.",
    "number-out-of-range": "The number is too large, has too many digits, or has a denominator of 0.",
    "negative-number": "Costs, probabilities, values and payments are 0 or more.",
    "not-whole": "A count must be a whole number, and most must be 1 or more.",
    "above-one": "A share or an uncertainty lies between 0 and 1. For ten percent write `0.1` or `10%`.",
    "percentage-not-allowed": "An amount of money or a count is written as a percentage.",
    "date-as-number":
      "A date or a duration stands in place of a number. Spreadsheets make dates of fractions such as `1/4`.",
    "sum-below-one":
      "A box's probabilities sum to less than 1. `remainder` adds a prize for the rest, and `normalize` rescales them.",
    "sum-above-one":
      "A box's probabilities sum to more than 1. They may be percentages, or counts that `normalize` rescales.",
    "invalid-distribution": "A value must have just one distribution, with two parameters that fit it.",
    "unknown-contract": "The contract is of no known type, or its short form cannot be read.",
    "payments-do-not-fit":
      "A general contract needs a row for each box, copies included, and a payment for each prize.",
    "tiers-not-rising": "Each tier must start above the one before it.",
    "minimum-above-maximum": "A fee's minimum is above its maximum.",
    "unknown-prize": "A fee by outcome pays for a name that no prize has.",
    "prize-repeated": "A fee by outcome lists one name twice.",
  }),
  ...ofKind("notice", {
    "legacy-encoding": "The input is not UTF-8, and was read as Windows-1252.",
    "option-ignored": "An option for tables or workbooks was given with another kind of input.",
    "contract-replaced": "The option `contract` was used in place of the instance's own.",
    "probabilities-rescaled":
      "A box's probabilities were rescaled to sum to 1, for `normalize` or to undo a program's rounding.",
    "distribution-sliced":
      "A distribution was turned into `points` prizes. The answer is exact for those prizes, which `read` shows.",
    "copies-limited": "A box has more copies than `mostCopies`, and the others were left out.",
    "results-refused":
      "Some results are worth less than `refuseBelow`, or no more than the `baseline`. They are worth 0 to both sides, and earn no fee.",
    "more-of-the-same": "There are more notices of the kind before this one than are listed.",
  }),
};
