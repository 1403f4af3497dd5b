// What a fee must never depend on. It would pay an agent to pick people by who they are.

export const OF_TRAIT =
  /\b(sex|sexe|sexo|gender|geschlecht|race|racial|ethni\w*|hispanic|latin[oax]|colou?r|caste|religio\w*|faith|age|dob|birth\w*|over ?\d\d|marital|married|spouse|pregnan\w*|maternity|dependents|children|disab\w*|handicap\w*|veteran|citizen\w*|nationality|national origin|visa|orientation|lgbt\w*|pronouns?|diversity|minority|eeo\w*|union)\b/i;

/** Two names from one of these lists are values of such a trait. */
const VALUES = [
  /^(m|f|male|female|m[ae]n|wom[ae]n|non-?binary)$/i,
  /^(white|caucasian|black|african american|asian|hispanic|latin[oax])\b/i,
  /^(single|married|divorced|widowed)$/i,
  /^(christian|catholic|muslim|jewish|hindu|buddhist|sikh|atheist)$/i,
];

/** Whether at least half of these different names, and two or more, are values of one trait. */
export function areTraits(names: string[]): boolean {
  return VALUES.some((values) => names.filter((name) => values.test(name)).length >= Math.max(2, names.length * 0.5));
}
