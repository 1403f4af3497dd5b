// Currencies as people mark them: an ISO code or a sign. The lists follow Intl's, and a test compares them. They are
// written out because asking Intl for its signs takes 20 ms or more, which is twice a request's time on the free plan.

const CODES: ReadonlySet<string> = new Set(
  `AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CLP CNY
  COP CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR
  ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP
  MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG
  SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST
  XAF XCD XCG XDR XOF XPF XSU YER ZAR ZMW ZWG ZWL`.split(/\s+/),
);

/** Each sign with the currencies that are written so at home. A currency after "=" owns the sign abroad too. */
const SIGNS: ReadonlyMap<string, { own: string | undefined; local: string[] }> = new Map(
  `$ =USD ARS AUD BBD BMD BND BSD BZD CAD CLP COP CUC CUP DOP FJD GYD HKD JMD KYD LRD MXN NAD NZD SBD SGD SRD TTD TWD UYU XCD;
  € =EUR; £ =GBP FKP GIP SHP SSP SYP; ¥ =JPY CNY; ₩ =KRW KPW; ₹ INR; ₪ ILS; ₱ PHP; ₫ VND; ؋ AFN; ֏ AMD; ₼ AZN; ৳ BDT; ₡ CRC;
  ₾ GEL; ⃀ KGS; ៛ KHR; ₸ KZT; ₭ LAK; ₮ MNT; ₦ NGN; ₲ PYG; ₽ RUB; ฿ THB; ₺ TRY; ₴ UAH; A$ AUD; AU$ AUD; C$ CAD NIO; CA$ CAD;
  EC$ XCD; HK$ HKD; MX$ MXN; NT$ TWD; NZ$ NZD; R$ BRL; S$ SGD; T$ TOP; US$ USD; CN¥ CNY; E£ EGP; L£ LBP; GH₵ GHS; Ar MGA;
  BD BHD; JD JOD; KD KWD; Bs BOB; CF KMF; CFPF XPF; Cg XCG; Db STN; FCFA XAF; FG GNF; Fr CHF; SFr CHF; Ft HUF; Kč CZK; KM BAM; kn HRK; Kz AOA;
  kr DKK ISK NOK SEK; lei RON; RF RWF; RM MYR; RMB CNY; Rp IDR; Rs INR LKR MUR NPR PKR; TL TRY; ZK ZMW; zł PLN; 円 JPY;
  元 CNY TWD; 원 KRW; руб RUB; грн UAH; лв BGN`
    .split(/;\s+/)
    .map((entry) => {
      const [sign, ...local] = entry.replace("=", "").split(" ");
      return [sign, { own: entry.includes("=") ? local[0] : undefined, local }];
    }),
);

const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ euro: "EUR", euros: "EUR", dollar: "$", dollars: "$", pounds: "GBP" }),
);
/** Codes that are English words, unless they are all in capitals. */
const WORDS = /^(all|bob|cup|gel|mad|mop|pen|ron|rub|sos|top|try)$/i;
const WITH_THOUSANDTHS = ["BHD", "JOD", "KWD", "LYD", "OMR", "TND"];

export function isCode(token: string): boolean {
  return CODES.has(token);
}

/** Whether it ends in a character that is nothing but a currency's sign. */
export function isSign(token: string): boolean {
  return /^[A-Z]{0,3}\p{Sc}$/u.test(token) && !token.includes("¢");
}

/** A token as the currency that it names, if it names one. A lone letter does not, as 5K would then be five kyat. */
export function currencyOf(text: string): string | undefined {
  const token = text.endsWith(".") ? text.slice(0, -1) : text;
  if (SIGNS.has(token) || CODES.has(token) || isSign(token)) return token;
  const code = token.toUpperCase();
  return CODES.has(code) && !WORDS.test(code) ? code : NAMES.get(token.toLowerCase());
}

/** `loosely` lets a sign stand for any currency that uses it at home, as $ does under a heading that says CAD. */
export function isSameCurrency(first: string, second: string, loosely: boolean): boolean {
  const [these, those] = [first, second].map((token) => {
    const { own, local = [token] } = SIGNS.get(token) ?? {};
    return own && !loosely ? [own] : local;
  });
  return these.some((code) => those.includes(code));
}

/** Whether amounts can have three decimal places, as in dinars. */
export function hasThousandths(currency: string): boolean {
  return WITH_THOUSANDTHS.some((code) => isSameCurrency(code, currency, false));
}
