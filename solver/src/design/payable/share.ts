export { payableShare } from "../rounding/share.ts";
