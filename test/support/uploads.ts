// Bodies as clients wrap them, written byte by byte.

/** A multipart form. A part is its headers and its content. */
export function multipart(parts, { boundary = "x" } = {}) {
  const newline = "\r\n";
  const pieces = parts.flatMap(([headers, content]) => [
    Buffer.from(`--${boundary}${newline}${headers}${newline}${newline}`, "latin1"),
    Buffer.from(content),
    Buffer.from(newline),
  ]);
  return Buffer.concat([...pieces, Buffer.from(`--${boundary}--${newline}`)]);
}

export const FORM_HEADERS = { "Content-Type": "multipart/form-data; boundary=x" };

/** The header that a client would send with a body, if that is a form. */
export function formHeadersOf(body) {
  const boundary = /^--(\w+)\r\n/.exec(String(body?.slice(0, 80)))?.[1];
  return boundary && { "Content-Type": `multipart/form-data; boundary=${boundary}` };
}

export const field = (name, content) => [`Content-Disposition: form-data; name="${name}"`, content];

/**
 * Deflate data that gives no output: `count` times eight blocks, each of which only describes two codes of the greatest
 * depth (RFC 1951, 3.2.7). It may stand before any other deflate data.
 */
export function emptyBlocks(count) {
  const bits = [];
  const number = (value, width) => bits.push(...Array.from({ length: width }, (_, k) => (value >> k) & 1));
  // Lengths are written in a code of four bits, highest first: 1 to 15 stand for themselves, and 16 for a run of zeros.
  const length = (symbol) => bits.push(...[3, 2, 1, 0].map((k) => ((symbol - 1) >> k) & 1));
  const lengthsFrom = (first) => {
    for (let symbol = first; symbol <= 16; symbol++) length(Math.min(symbol, 15));
  };
  for (let block = 0; block < 8; block++) {
    number(0b100, 3);
    number(0, 5);
    number(15, 5);
    number(15, 4);
    for (const symbol of [16, 17, 18, 0, ...Array(15).fill(1)]) number([16, 17, 0].includes(symbol) ? 0 : 4, 3);
    lengthsFrom(2);
    for (const zeros of [138, 103]) {
      length(16);
      number(zeros - 11, 7);
    }
    length(1);
    lengthsFrom(1);
    number(0, 1);
  }
  const bytes = Buffer.alloc(bits.length / 8);
  for (const [k, bit] of bits.entries()) bytes[k >> 3] |= bit << (k & 7);
  return Buffer.alloc(count * bytes.length, bytes);
}

export const MCP_HEADERS = { "Content-Type": "application/json", Accept: "application/json, text/event-stream" };

/** The bare request that calls a tool of the Model Context Protocol. */
export function toolCall(name, args) {
  const message = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name, arguments: args } };
  return { path: "/v1/mcp", headers: MCP_HEADERS, body: JSON.stringify(message) };
}
