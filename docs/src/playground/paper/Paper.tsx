export { Printed as Paper, usePrinting } from "../print/Printed.tsx";
