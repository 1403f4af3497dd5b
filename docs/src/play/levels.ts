// The levels, each with one lesson of the paper. Their numbers are made up, or are the paper's own.
import { generate, type InstanceDocument } from "exploration-contracts";

export type Role = "agent" | "principal";

export interface GameLevel {
  /** Links hold this. */
  id: string;
  title: string;
  role: Role;
  instance: InstanceDocument;
  /** What to try. It uses no word of the theory. */
  task: string;
  /** What holds in an exercise beyond its boxes, in either role. */
  rules?: string;
  /** Shown once she has played or solved the level, or has asked for the best. */
  lesson?: string;
  page?: [path: string, title: string];
  /** The principal starts by setting one share of the value, and not a payment for each prize. */
  startsWithShare?: true;
  /** The best share solves it, though another contract keeps more. */
  asksForShare?: true;
  /** She can choose how the agent breaks ties. */
  hasTies?: true;
}

/** For a role that the level has no task of its own for. */
export const TASKS: Record<Role, string> = {
  agent:
    "You are the agent. Open boxes one at a time, and stop when you like. Each prize shows what it is worth to you, with the payment that is set for it.",
  principal:
    "An agent searches for you, and bears the costs. Each prize shows what it is worth to you. Set what you pay for it, and keep as much as you can.",
};

type LevelPrize = [name: string, probability: number, principalValue: number, agentValue?: number];

function box(name: string, cost: number, ...prizes: LevelPrize[]): InstanceDocument["boxes"][number] {
  return {
    name,
    cost,
    prizes: prizes.map(([name, probability, principalValue, agentValue]) => ({
      name,
      probability,
      principalValue,
      agentValue,
    })),
  };
}

export const LEVELS: GameLevel[] = [
  {
    id: "risky-first",
    title: "Which box first?",
    role: "agent",
    instance: {
      boxes: [
        box("Safe", 10, ["Sure thing", 1, 60, 60]),
        box("Even", 10, ["Good", 0.5, 80, 80], ["Fair", 0.5, 40, 40]),
        box("Risky", 10, ["Jackpot", 0.2, 150, 150], ["Nothing", 0.8, 0]),
      ],
    },
    task: "Each box costs something to open, and holds one of its prizes. Open as many as you like, one at a time, and take home the best prize that you find. Your choices are scored, and not your luck. Where do you start?",
    lesson:
      "The risky box goes first, though it is the worst on average. A miss costs only the opening, since the others are still there, and a hit saves opening them at all.",
    page: ["fair-caps/", "Fair caps"],
  },
  {
    id: "ties",
    title: "Just enough",
    role: "principal",
    instance: { boxes: [box("Lead", 10, ["Sale", 0.5, 100], ["No sale", 0.5, 0])] },
    task: "Now an agent searches for you. It bears the cost, and you pay for what it brings. Find the payment that leaves you most. Then change what the agent does when it gains nothing either way.",
    lesson:
      "Ties matter. The best payment leaves the agent indifferent, so what it does then decides everything. The paper lets it favour you. Against a hostile agent you must pay a little more.",
    page: ["ties/", "Ties"],
    hasTies: true,
  },
  {
    id: "jumps",
    title: "One share",
    role: "principal",
    instance: {
      boxes: [
        box("Quick", 2, ["Small", 0.5, 40], ["Nothing", 0.5, 0]),
        box("Thorough", 30, ["Large", 0.5, 200], ["Nothing", 0.5, 0]),
      ],
    },
    task: "Pay the agent one share of whatever the prize is worth to you. Drag it slowly from 0. Which share leaves you most?",
    lesson:
      "What you keep jumps up wherever the agent changes its search, and falls in between. So the best share stands right at a jump, and only those need to be tried.",
    page: ["linear-contracts/", "Linear contracts"],
    startsWithShare: true,
    asksForShare: true,
  },
  {
    id: "ladder",
    title: "The ladder",
    role: "principal",
    instance: generate("ladder", { boxes: 3 }),
    task: "Each box is worth ten times the last, and costs nearly all of that. See how much one share can leave you. Then pay for each prize on its own.",
    lesson:
      "A share that covers the cost of a high rung also overpays the low ones, so the agent stays there until the share is higher still. With n rungs, the best share keeps about n times less than the best contract.",
    page: ["linear-contracts/#what-a-linear-contract-can-lose", "What a linear contract can lose"],
    startsWithShare: true,
  },
  {
    id: "first-best",
    title: "As if you searched",
    role: "principal",
    instance: {
      boxes: [
        box("North", 10, ["High", 0.5, 100], ["Low", 0.5, 20]),
        box("South", 5, ["Middling", 0.5, 60], ["Nothing", 0.5, 0]),
      ],
    },
    task: "This agent cares only for its pay. Can you make it search just as you would, and pay no more than its costs?",
    lesson:
      "You can. Pay only for the best prizes, and just enough to cover each box's cost. The agent then does not mind the order, and takes yours. With no agent value, you keep all that your own search would gain.",
    page: ["no-agent-value/", "No agent value"],
  },
  {
    id: "identical",
    title: "Four alike",
    role: "principal",
    instance: {
      boxes: [{ ...box("Lab", 0.25, ["Patent", 0.25, 4], ["Article", 0.25, 0, 2], ["Nothing", 0.5, 0]), count: 4 }],
    },
    task: "The labs are all alike. You want a patent, but the agent likes an article, and keeps looking for one unless you pay. Should every lab pay the same?",
    lesson:
      "Identical boxes deserve different pay. A prize found early would probably be dropped for the agent's favourite, so you pay for it. Late in the search you gamble on getting it free. This is the paper's Example 14.",
    page: ["identical-boxes/", "Identical boxes"],
  },
];
