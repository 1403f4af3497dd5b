// biome-ignore lint/style/noRestrictedImports: this is the text of a file, and none of the solver's code.
import script from "../../../solver/check.py?raw";

/** The script that checks an answer, as the package ships it. */
export function GET(): Response {
  return new Response(script);
}
