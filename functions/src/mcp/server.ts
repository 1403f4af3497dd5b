// The Model Context Protocol over HTTP. Each request gets a server of its own, so there is no state.
import {
  type CallToolResult,
  createMcpHandler,
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
} from "@modelcontextprotocol/server";
import { commands, type Problem, unknownName, VERSION, withLimits } from "exploration-contracts/internal/server";
import type { Context } from "hono";
import { receive } from "../body.ts";
import { type Env, limitsFor } from "../limits.ts";
import { problemFrom } from "../problem.ts";
import { limitHeavy } from "../rate-limits.ts";
import { answerTo } from "./answer.ts";
import { argumentsOf } from "./arguments.ts";
import { type Received, readMessage } from "./message.ts";
import { checkOrigin } from "./origin.ts";
import { listTools } from "./tools.ts";
import { INSTRUCTIONS } from "./words.ts";

/** The tools are the same for everyone, and change only with a deployment. */
const FOR_AN_HOUR = { ttlMs: 3_600_000, cacheScope: "public" } as const;

function resultOf(text: string, isError: boolean): CallToolResult {
  return { content: [{ type: "text", text }], isError };
}

async function callTool(c: Context<Env>, name: string, { args }: Received): Promise<CallToolResult> {
  const names = commands.map((command) => command.name);
  if (!names.includes(name)) throw new ProtocolError(ProtocolErrorCode.InvalidParams, unknownName("tool", name, names));
  const limits = limitsFor(c.env);
  const answer = (): string => answerTo(name, argumentsOf(args()), { limits });
  try {
    return resultOf(await limitHeavy(c, () => withLimits(limits, answer)), false);
  } catch (error) {
    // An assistant sees a tool's result, and can act on it. It does not see a failure of HTTP.
    const { errors } = (await problemFrom(error as Error, c).json()) as Problem;
    return resultOf(JSON.stringify({ errors }), true);
  }
}

function serverFor(c: Context<Env>, received: Received): McpServer {
  const mcp = new McpServer(
    { name: "exploration-contracts", version: VERSION },
    { instructions: INSTRUCTIONS, cacheHints: { "tools/list": FOR_AN_HOUR, "server/discover": FOR_AN_HOUR } },
  );
  // `registerTool` would check the arguments itself, and its errors have no codes or remedies.
  const { server } = mcp;
  server.registerCapabilities({ tools: {} });
  server.setRequestHandler("tools/list", () => ({ tools: listTools() }));
  server.setRequestHandler("tools/call", ({ params }) => callTool(c, params.name, received));
  return mcp;
}

export async function serveMcp(c: Context<Env>): Promise<Response> {
  checkOrigin(c);
  const bytes = await receive(c);
  const received = await limitHeavy(c, () => withLimits(limitsFor(c.env), () => readMessage(bytes)));
  // The tools never change, so no stream is kept open to say that they did.
  const handler = createMcpHandler(() => serverFor(c, received), { maxSubscriptions: 0 });
  const request = new Request(c.req.url, { method: "POST", headers: c.req.raw.headers });
  const response = await handler.fetch(request, { parsedBody: received.message });
  return c.newResponse(response.body, response);
}
