export { AnswerHeader } from "./status.tsx";
