export { OpenFile } from "../controls.tsx";
