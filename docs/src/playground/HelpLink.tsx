export { HelpLink } from "./controls.tsx";
