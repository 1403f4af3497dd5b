export { Summary } from "../print/Summary.tsx";
