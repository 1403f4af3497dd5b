// A spreadsheet runs a cell that starts with = + - or @, and the reader trims cells. A leading apostrophe stops both.
const FRAGILE = /^[=+\-@＝＋－＠'\s]|\s$/;

export function escapeName(name: string): string {
  return FRAGILE.test(name) ? `'${name}` : name;
}

export function unescapeName(cell: string): string {
  return cell.startsWith("'") && FRAGILE.test(cell.slice(1)) ? cell.slice(1) : cell.trim();
}

export function isTotal(name: string): boolean {
  return /^(grand )?(totals?|sum):?$/i.test(name);
}
