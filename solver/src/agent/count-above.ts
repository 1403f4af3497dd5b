// With k picks, an item is selected if it is shown and fewer than k other copies show an item that ranks above it.
// Let a copy of box i show such an item with the mass `above`, and none with the mass `below`. The number of copies
// that do has the generating function Π (below + above × z)^count, and only its first k coefficients matter.
import { needMemory, spend } from "../base/budget.ts";
import { integerPower } from "../numbers/rational.ts";
import { productWork, words } from "../numbers/size.ts";
import type { Market } from "./market.ts";

/** A product and a sum, as a multiple of the work of the product. */
const WORK = { perProduct: 1.2 };

/** A power series in z, cut off after at most `picks` coefficients. */
type Series = bigint[];

/**
 * That generating function in integers, on the way down a ranking. The first k coefficients of a box's factor have a
 * common power of `below`, which is held apart as the box's weight. The series that remains is no longer for a million
 * copies than for k, and with one pick it is just 1.
 */
export class CountAbove {
  /** The generating function is the product of these and the series. */
  readonly weight: bigint[];
  readonly #market: Market;
  readonly #below: bigint[];
  #series: Series = [1n];
  /** The work of multiplying a coefficient of the series by one mass. */
  readonly #productWork: number = 0;

  /** `below` holds each box's mass that has not been passed yet. */
  constructor(market: Market, below: bigint[]) {
    const { picks, count, boxCount, total } = market;
    this.#market = market;
    this.#below = below.slice();
    const isPlain = picks === 1 && market.first[boxCount] === boxCount;
    this.weight = isPlain ? this.#below : below.map((_, box) => this.#weightOf(box));
    if (picks === 1) return;
    let bits = 0;
    let longest = 1;
    for (let box = 0; box < boxCount; box++) {
      const length = words(total[box]);
      bits += Math.min(count[box], picks - 1) * Math.min(64 * length, Math.log2(Number(total[box])));
      longest = Math.max(longest, length);
    }
    needMemory((3 * picks * bits) / 8);
    this.#productWork = productWork(bits / 64 + 1, longest);
    for (let box = 0; box < boxCount; box++) this.#series = this.#times(this.#series, this.#factorOf(box));
  }

  /** Times all the weights, this is the mass with which fewer than `picks` copies show an item that has been passed. */
  get fewerThanPicks(): bigint {
    return sumOf(this.#series);
  }

  /**
   * Goes past an item. Times the weights of the other boxes, the result is the mass with which fewer than `picks` other
   * copies show a higher item, summed over the copies of the item's own box.
   */
  pass(box: number, mass: bigint): bigint {
    const { picks, count } = this.#market;
    if (picks === 1 && count[box] === 1) {
      this.weight[box] -= mass;
      return 1n;
    }
    const weightBefore = this.weight[box];
    const seriesBefore = this.#series;
    const others = this.#over(seriesBefore, this.#factorOf(box));
    this.#below[box] -= mass;
    this.weight[box] = this.#weightOf(box);
    this.#series = this.#times(others, this.#factorOf(box));
    if (count[box] === 1) return sumOf(others);

    // The item is selected, on average, as often as the number of vacant picks falls at it.
    const vacantBefore = this.#vacant(seriesBefore);
    spend(4 * productWork(words(weightBefore), words(vacantBefore)));
    return (weightBefore * vacantBefore - this.weight[box] * this.#vacant(this.#series)) / mass;
  }

  #weightOf(box: number): bigint {
    const exponent = this.#market.count[box] - (this.#market.picks - 1);
    return exponent <= 0 ? 1n : integerPower(this.#below[box], exponent);
  }

  /** The first coefficients of (below + above × z)^count, divided by the weight. */
  #factorOf(box: number): Series {
    const { picks, count, total } = this.#market;
    const degree = Math.min(count[box], picks - 1);
    const below = this.#below[box];
    const above = total[box] - below;
    if (degree === 0) return [1n];
    if (above === 0n) return [integerPower(below, degree)];
    if (count[box] === 1) return [below, above];
    spend(5 * degree * productWork(words(total[box]) * degree, 1));
    const factor = [1n];
    for (let t = 0; t < degree; t++) factor.push((factor[t] * above * BigInt(count[box] - t)) / BigInt(t + 1));
    for (let t = degree - 1, power = below; t >= 0; t--, power *= below) factor[t] *= power;
    return factor;
  }

  #pay(series: Series, factor: Series): void {
    const products = series.length * factor.length - (factor.length * (factor.length - 1)) / 2;
    const longer = factor.length > 2 ? productWork(words(series[0]), words(factor[0])) : 0;
    spend(WORK.perProduct * Math.max(products, factor.length) * Math.max(this.#productWork, longer));
  }

  #times(series: Series, factor: Series): Series {
    this.#pay(series, factor);
    const length = Math.min(this.#market.picks, series.length + factor.length - 1);
    const product: Series = [];
    for (let t = 0; t < length; t++) {
      const lowest = Math.max(0, t - series.length + 1);
      let sum = factor[lowest] * series[t - lowest];
      for (let s = lowest + 1; s <= t && s < factor.length; s++) sum += factor[s] * series[t - s];
      product.push(sum);
    }
    return product;
  }

  /** Divides out a factor of the series, which is exact. A box that has an item left has a first coefficient above 0. */
  #over(series: Series, factor: Series): Series {
    this.#pay(series, factor);
    const length = series.length === this.#market.picks ? series.length : series.length - factor.length + 1;
    const quotient: Series = [];
    for (let t = 0; t < length; t++) {
      let rest = series[t];
      for (let s = 1; s <= t && s < factor.length; s++) rest -= factor[s] * quotient[t - s];
      quotient.push(rest / factor[0]);
    }
    return quotient;
  }

  /** With t copies above, `picks` - t picks are vacant. */
  #vacant(series: Series): bigint {
    return series.reduce((sum, coefficient, t) => sum + BigInt(this.#market.picks - t) * coefficient, 0n);
  }
}

function sumOf(series: Series): bigint {
  let sum = series[0];
  for (let t = 1; t < series.length; t++) sum += series[t];
  return sum;
}
