import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A full browser is what users have, so it goes before the headless shell. `.ci/run` looks for the same full ones. */
const NAMES: string[] = ["google-chrome", "chromium", "chromium-browser", "chromium-headless-shell"];
const FOLDERS: string[] = (process.env.PATH ?? "").split(delimiter);
const PLACES: string[] = [
  ...NAMES.flatMap((name) => FOLDERS.map((folder) => join(folder, name))),
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** The browser for the tests of the pages, if one is installed. */
export const chromiumPath: string | undefined = process.env.CHROMIUM_PATH || PLACES.find(existsSync);
