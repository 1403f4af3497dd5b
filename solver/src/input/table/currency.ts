// Currencies as people mark them: an ISO code, or any sign that Intl knows.

/** Everyday signs that Intl does not give in English. */
const EXTRA: Record<string, string> = {
  Fr: "CHF",
  SFr: "CHF",
  Rs: "INR PKR LKR NPR",
  RMB: "CNY",
  TL: "TRY",
  円: "JPY",
  元: "CNY TWD",
  원: "KRW",
  руб: "RUB",
  грн: "UAH",
  лв: "BGN",
  US$: "USD",
  AU$: "AUD",
  S$: "SGD",
  C$: "CAD",
};
const NAMES: [RegExp, string][] = [
  [/^euros?$/i, "EUR"],
  [/^dollars?$/i, "$"],
  [/^pounds$/i, "GBP"],
];
/** The commonest signs, so that most tables never need Intl's list of them. */
const COMMON: Record<string, string> = { $: "USD", "€": "EUR", "£": "GBP" };
/** Codes that in small letters are English words. */
const WORDS = /^(all|bob|cup|gel|mad|mop|pen|rub|sos|top|try)$/;

let codes: Set<string> | undefined;
/** The one currency whose own sign it is, and all that are written so at home. */
let signs: Map<string, { own?: string; local: Set<string> }> | undefined;

function isCode(token: string): boolean {
  codes ??= new Set(Intl.supportedValuesOf("currency"));
  return codes.has(token);
}

function signOf(token: string): { own?: string; local: Set<string> } | undefined {
  if (!signs) {
    signs = new Map(Object.entries(EXTRA).map(([sign, list]) => [sign, { local: new Set(list.split(" ")) }]));
    for (const currency of Intl.supportedValuesOf("currency")) {
      for (const currencyDisplay of ["symbol", "narrowSymbol"] as const) {
        const parts = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay }).formatToParts(1);
        const sign = parts.find(({ type }) => type === "currency")?.value.replace(/\.$/, "") ?? currency;
        const entry = signs.get(sign) ?? { local: new Set<string>() };
        signs.set(sign, { own: currencyDisplay === "symbol" ? currency : entry.own, local: entry.local.add(currency) });
      }
    }
  }
  return signs.get(token);
}

/** A token as the currency that it names, if it names one. A lone letter does not, as 5K would then be five kyat. */
export function currencyOf(text: string): string | undefined {
  const token = text.replace(/\.$/, "");
  if (token.includes("¢")) return undefined;
  if (/^[A-Z]{0,3}\p{Sc}$/u.test(token) || Object.hasOwn(EXTRA, token)) return token;
  if (/^[a-z]{3}$/i.test(token) && !WORDS.test(token) && isCode(token.toUpperCase())) return token.toUpperCase();
  const named = NAMES.find(([name]) => name.test(token))?.[1];
  return named ?? (token.length <= 5 && !/^[a-z]?$/i.test(token) && signOf(token) ? token : undefined);
}

/** `loosely` lets a sign stand for any currency that uses it at home, as $ does under a heading that says CAD. */
export function isSameCurrency(first: string, second: string, loosely: boolean): boolean {
  if ((COMMON[first] ?? first) === (COMMON[second] ?? second)) return true;
  const [these, those] = [first, second].map((token) => {
    const { own, local = [token] } = signOf(token) ?? {};
    return own && !loosely ? [own] : [...local];
  });
  return these.some((code) => those.includes(code));
}

/** Whether amounts can have three decimal places, as in dinars. */
export function hasThousandths(currency: string): boolean {
  if (!isCode(currency) || Object.values(COMMON).includes(currency)) return false;
  return (
    (new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 0) >= 3
  );
}
