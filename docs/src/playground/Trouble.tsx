export { Trouble } from "./status.tsx";
