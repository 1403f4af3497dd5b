import type { RequestEntry } from "./entry.ts";

/** About an HTTP request itself. Only the API gives these, so they are not among the library's codes. */
export const REQUEST_CODES = {
  "damaged-gzip": { status: 400, meaning: "The body or its file is gzip data that is damaged or cut short." },
  "damaged-form": {
    status: 400,
    meaning: "The multipart form is cut short or damaged, or its headers are not in UTF-8.",
  },
  "form-without-one-file": {
    status: 400,
    meaning: "A multipart form must have exactly one file, or else a field named `file`. That is the instance.",
  },
  "not-one-message": { status: 400, meaning: "`/v1/mcp` takes one JSON-RPC message in a request, and no batch." },
  "not-one-input": { status: 400, meaning: "A tool of `/v1/mcp` takes exactly one of `boxes`, `results` and `table`." },
  "origin-not-allowed": {
    status: 403,
    meaning: "Over plain HTTP, `/v1/mcp` answers no web page but one on the same machine. Over HTTPS it answers any.",
  },
  "unknown-route": { status: 404, meaning: "There is no such route. `/v1/openapi.json` lists them." },
  "unknown-example": { status: 404, meaning: "There is no example of that name. `/v1/examples` lists them." },
  "unknown-family": {
    status: 404,
    meaning: "There is no [family of instances](/how-to/run-an-experiment/#the-families) of that name.",
  },
  "method-not-allowed": { status: 405, meaning: "The route takes another method, which the header `Allow` gives." },
  "body-too-large": {
    status: 413,
    meaning:
      "The body is past its [limit](/reference/errors-and-limits/#limits), as sent or once inflated, or is gzip of more than 2,000 members.",
  },
  "options-too-large": {
    status: 413,
    meaning: "There are too many options, or one is past its [limit](/reference/errors-and-limits/#limits).",
  },
  "unsupported-encoding": { status: 415, meaning: "The body is compressed with something other than gzip." },
  "too-many-requests": {
    status: 429,
    meaning: "This client has sent too many requests. `Retry-After` gives the seconds to wait.",
  },
  "too-many-heavy-requests": {
    status: 429,
    meaning: "This client has sent too many requests that take much work. Lighter ones are still answered.",
  },
  "server-fault": { status: 500, meaning: "A fault of the server. Neither the answer nor the log holds the instance." },
} as const satisfies Record<string, RequestEntry>;

export type RequestCode = keyof typeof REQUEST_CODES;
