export { better, kept, tangentAt as pointAt } from "./tangent.ts";
