// Numbers for people, on the pages and in the playground alike.
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const cents = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

export function decimal(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential(3);
  if (Number.isInteger(value)) return whole.format(value + 0);
  return (size < 10 ? small : cents).format(value);
}

export function percent(share: number): string {
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share < 1 && share > 0.9995) return ">99.9%";
  return `${Number((100 * share).toFixed(1))}%`;
}

/** A commission, with enough digits to tell close ones apart. */
export function commission(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}
