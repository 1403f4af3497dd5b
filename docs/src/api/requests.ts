// Each route's example request, taken from the OpenAPI document, and code that sends it.
export interface SampleRequest {
  /** With its query. */
  path: string;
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
  const requests = Object.entries(paths).flatMap(([template, methods]) =>
    Object.values(methods).map(({ operationId, parameters = [], requestBody }) => {
      const path = template.replace(
        /\{(\w+)\}/,
        (_, key) => parameters.find(({ name }) => name === key)?.example ?? "",
      );
      const query = parameters.flatMap(({ name, example, in: place }) =>
        example && place === "query" ? `${name}=${example}` : [],
      );
      const request = {
        path: query.length > 0 ? `${path}?${query.join("&")}` : path,
        body: requestBody?.content["text/csv"].example,
      };
      return [operationId, request] as const;
    }),
  );
  return new Map(requests);
}

/** Each prints the answer as JSON. */
export function codeFor(
  { path, body }: SampleRequest,
  origin: string,
): { label: string; lang: "sh" | "js" | "python"; code: string }[] {
  const url = origin + path;
  return [
    { label: "curl", lang: "sh", code: `curl -s '${url}'${body ? ` --data-binary @- <<'END'\n${body}END` : ""}` },
    {
      label: "JavaScript",
      lang: "js",
      code: [
        ...(body ? [`const body = \`${body}\`;`] : []),
        `const response = await fetch("${url}"${body ? ', { method: "POST", body }' : ""});`,
        "console.log(JSON.stringify(await response.json(), null, 2));",
      ].join("\n"),
    },
    {
      label: "Python",
      lang: "python",
      code: [
        "import json\nfrom urllib.request import Request, urlopen\n",
        ...(body ? [`body = b"""${body}"""`] : []),
        `request = Request("${url}", ${body ? "body, " : "headers="}{"User-Agent": "my-fee-script/1.0"})`,
        "with urlopen(request) as response:\n    print(json.dumps(json.load(response), indent=2))",
      ].join("\n"),
    },
  ];
}
