export { Latest } from "./status.tsx";
