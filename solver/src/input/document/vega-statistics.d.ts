// The package has no types of its own. These are for the standard normal distribution.
declare module "vega-statistics" {
  export function cumulativeNormal(z: number): number;
  export function densityNormal(z: number): number;
  export function quantileNormal(probability: number): number;
}
