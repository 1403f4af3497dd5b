export { inOpeningOrder } from "../state/runs.ts";
