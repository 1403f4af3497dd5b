// The Model Context Protocol over HTTP. Each request gets a server of its own, so there is no state.
import {
  type CallToolResult,
  createMcpHandler,
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
} from "@modelcontextprotocol/server";
import {
  inputError,
  operations,
  parseJson,
  spend,
  spent,
  unknownName,
  VERSION,
  withLimits,
} from "exploration-contracts/internal/server";
import type { Context } from "hono";
import { receive, withoutGzip } from "../body.ts";
import { type Env, limitsFor } from "../limits.ts";
import { problemFrom, Refusal } from "../problem.ts";
import { limitHeavy } from "../rate-limits.ts";
import type { Problem } from "../schemas.ts";
import { answerOf } from "./answer.ts";
import { INSTRUCTIONS, listTools, requestOf } from "./tools.ts";

interface Received {
  message: object;
  /** What it took to read the message, which counts towards the budget of its call. */
  work: number;
}

function decoded(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    throw inputError("invalid-json", "The message is not in UTF-8.");
  }
}

/** The library would read the body with `JSON.parse`, which has no limits and rounds long numbers. */
function read(bytes: Uint8Array): Received {
  const text = decoded(withoutGzip(bytes));
  const message = parseJson(text);
  // Each call of a batch would have a budget of its own. The protocol dropped batches in June 2025.
  if (typeof message !== "object" || message === null || Array.isArray(message))
    throw new Refusal("not-one-message", "Send one JSON-RPC message, as an object.");
  // A long number comes back as text, but an id must be answered as it was sent.
  if ("id" in message && typeof message.id === "string" && Number.isFinite(Number(message.id)))
    message.id = JSON.parse(text).id;
  return { message, work: spent() };
}

function resultOf(answer: object, isError: boolean): CallToolResult {
  return { content: [{ type: "text", text: JSON.stringify(answer) }], isError };
}

async function callTool(
  c: Context<Env>,
  name: string,
  args: Record<string, unknown>,
  work: number,
): Promise<CallToolResult> {
  const operation = operations.find((known) => known.name === name);
  if (!operation) {
    const names = operations.map((known) => known.name);
    throw new ProtocolError(ProtocolErrorCode.InvalidParams, unknownName("tool", name, names));
  }
  const limits = limitsFor(c.env);
  const answer = (): object => {
    spend(work);
    const { input, options } = requestOf(args);
    return answerOf(operation, operation.run(input, { copies: "grouped", ...options }, { limits }));
  };
  try {
    return resultOf(await limitHeavy(c, () => withLimits(limits, answer)), false);
  } catch (error) {
    // An assistant sees a tool's result, and can act on it. It does not see a failure of HTTP.
    const { errors } = (await problemFrom(error as Error, c).json()) as Problem;
    return resultOf({ errors }, true);
  }
}

function serverFor(c: Context<Env>, work: number): McpServer {
  const mcp = new McpServer({ name: "exploration-contracts", version: VERSION }, { instructions: INSTRUCTIONS });
  // `registerTool` would check the arguments itself, and its errors have no codes or remedies.
  const { server } = mcp;
  server.registerCapabilities({ tools: {} });
  server.setRequestHandler("tools/list", () => ({ tools: listTools() }));
  server.setRequestHandler("tools/call", ({ params }) => callTool(c, params.name, params.arguments ?? {}, work));
  return mcp;
}

/** Any origin may call, as on every route: there is no key, and nothing is stored or changed. */
export async function serveMcp(c: Context<Env>): Promise<Response> {
  const bytes = await receive(c);
  const { message, work } = await limitHeavy(c, () => withLimits(limitsFor(c.env), () => read(bytes)));
  // The tools never change, so no stream is kept open to say that they did.
  const handler = createMcpHandler(() => serverFor(c, work), { maxSubscriptions: 0 });
  const request = new Request(c.req.url, { method: "POST", headers: c.req.raw.headers });
  const response = await handler.fetch(request, { parsedBody: message });
  return c.newResponse(response.body, response);
}
