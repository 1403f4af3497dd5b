// Each route's example request, taken from the OpenAPI document, and code that sends it.
export interface SampleRequest {
  route: string;
  /** A query, as it is typed or as it stands in a URL. */
  options: string;
  body?: string;
}

interface Route {
  operationId: string;
  parameters?: { name: string; in: string; example?: string }[];
  requestBody?: { content: Record<string, { example: string }> };
}

export interface ApiDocument {
  paths: Record<string, Record<string, Route>>;
}

/** By `operationId`. */
export function requestsIn({ paths }: ApiDocument): Map<string, SampleRequest> {
  const requests = new Map<string, SampleRequest>();
  for (const [template, methods] of Object.entries(paths))
    for (const { operationId, parameters = [], requestBody } of Object.values(methods)) {
      const exampleOf = (key: string): string => parameters.find(({ name }) => name === key)?.example ?? "";
      const query = parameters.filter(({ example, in: place }) => example && place === "query");
      requests.set(operationId, {
        route: template.replace(/\{(\w+)\}/, (_, key) => exampleOf(key)),
        options: query.map(({ name, example }) => `${name}=${example}`).join("&"),
        body: requestBody?.content["text/csv"].example,
      });
    }
  return requests;
}

/** People type 10% or #2, and paste 10%25. What is valid in a URL is read as a URL is, and the rest as it stands. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll("+", " "));
  } catch {
    return text;
  }
}

/** Marks that mean nothing in a query stay readable. An apostrophe would end a shell's quotation. */
function encoded(text: string): string {
  return encodeURIComponent(text.toWellFormed())
    .replace(/%(2C|2F|3A|3D|40)/g, (mark) => decodeURIComponent(mark))
    .replaceAll("'", "%27");
}

export function urlOf({ route, options }: SampleRequest, origin: string): string {
  const query = options.trim().replace(/^\?/, "").split("&").map(decoded).map(encoded).join("&");
  return origin + route + (query && `?${query}`);
}

function hereDocument(body: string): string {
  let end = "END";
  while (body.split("\n").includes(end)) end += "_";
  return `<<'${end}'\n${body.replace(/\n$/, "")}\n${end}`;
}

export interface CodeSample {
  label: string;
  lang: "sh" | "js" | "python";
  code: string;
}

/** Each prints the answer as it comes, whatever its format, and a refusal too. */
export function codeFor(request: SampleRequest, origin: string): CodeSample[] {
  const url = urlOf(request, origin);
  const { body } = request;
  const isPost = body !== undefined;
  return [
    { label: "curl", lang: "sh", code: `curl -s '${url}'${isPost ? ` --data-binary @- ${hereDocument(body)}` : ""}` },
    {
      label: "JavaScript",
      lang: "js",
      code: [
        ...(isPost ? [`const body = \`${body.replace(/[\\`]|\$(?=\{)/g, "\\$&")}\`;`] : []),
        `const response = await fetch("${url}"${isPost ? ', { method: "POST", body }' : ""});`,
        "console.log(await response.text());",
      ].join("\n"),
    },
    {
      label: "Python",
      lang: "python",
      code: [
        "from urllib.error import HTTPError\nfrom urllib.request import Request, urlopen\n",
        ...(isPost ? [`body = """${body.replace(/\\|"(?="|$)/g, "\\$&")}""".encode()`] : []),
        `request = Request("${url}", ${isPost ? "body, " : "headers="}{"User-Agent": "my-fee-script/1.0"})`,
        "try:\n    response = urlopen(request)\nexcept HTTPError as refusal:\n    response = refusal",
        'print(response.read().decode("utf-8-sig"))',
      ].join("\n"),
    },
  ];
}
