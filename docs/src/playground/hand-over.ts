// The ways in which something leaves the page: as a file, or by the clipboard.
import { counted } from "../format.ts";
import type { AnyStore } from "./state/use-workspace.ts";

/** Mail and chat programs cut or refuse links that are much longer. */
const LONG_LINK = 2000;
const TYPES = { csv: "text/csv", json: "application/json", txt: "text/plain" };

export function download(title: string, extension: keyof typeof TYPES, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: TYPES[extension] }));
  const name = title.match(/[\p{L}\p{N}]+/gu)?.join("-") ?? "instance";
  link.download = `${name.slice(0, 80)}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** Tells whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Where the browser allows no copying, the link is shown. */
export async function copyLink({ notify }: AnyStore, link: string, done: string): Promise<void> {
  const { href } = new URL(link, location.href);
  const caution = href.length > LONG_LINK ? ` At ${counted(href.length, "character")} it may be too long to send.` : "";
  notify((await copy(href)) ? done + caution : `This browser does not allow copying. The link is ${href}`);
}
