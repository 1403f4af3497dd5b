/** A running mean and variance (Welford's method), in units of `scale` so that squares cannot overflow. */
export class Tally {
  #count = 0;
  #mean = 0;
  #squares = 0;
  readonly #scale: number;

  constructor(largest: number) {
    this.#scale = largest > 1e-300 ? 2 ** Math.floor(Math.log2(largest)) : 1;
  }

  add(value: number): void {
    const step = value / this.#scale - this.#mean;
    this.#mean += step / ++this.#count;
    this.#squares += step * (value / this.#scale - this.#mean);
  }

  moments(): { mean: number; standardError: number } {
    const standardError = Math.sqrt(this.#squares / Math.max(1, this.#count - 1) / this.#count) * this.#scale;
    return { mean: this.#mean * this.#scale, standardError };
  }
}
