// What an assistant is told. It is sent with every turn of a conversation, so it is brief.

const WHICH_FIRST = `These tools design the fee of an agent who searches for someone else, such as a recruiter, a broker or a scout. \
The one who pays is the principal ("you" in an answer). \
Start with improve if the user knows past results, and with recommend if she knows the search.`;

export const MAKING_BOXES = `The agent tries costly options one by one, stops when it likes, and brings back the result that is best for itself. To turn a story into boxes:
1. Make a box of each thing that the agent can try once: a channel, a house, a supplier. If it can be tried three times with fresh chances, give it count 3.
2. Its cost is what one try costs the agent, in money. Leave out what the principal pays.
3. Its prizes are the outcomes of one try. Include one for finding nothing, worth 0, so that the probabilities sum to 1. Give equal outcomes the same name in every box.
4. principalValue is the principal's gain over getting nothing, after the result's own price but before the agent's fee. It is never negative.
5. Give today's fee as contract, and the story's own words as labels.`;

const HABITS = `Use one currency. Ask for numbers that the story lacks, or say which ones you assumed. Leave out an option that you do not need: 0 is a value. \
Figures under risk are estimates, and the others are exact for the numbers given. Quote a fee as its description has it, since a rounded fee may earn far less. Pass on any notices. \
An error or a notice may have remedies: ask the user which is right, and call again with its options.`;

export const INSTRUCTIONS: string = [WHICH_FIRST, MAKING_BOXES, HABITS].join("\n\n");

/**
 * Not every client shows a server's instructions, so the two tools to start with repeat what they need. Some clients
 * refuse a whole request if the description of a tool passes 1,024 characters.
 */
export const GUIDES: Record<string, string | undefined> = {
  recommend: `Call this first if the user knows the search: its options, costs and chances. If she knows only past results, call improve.\n\n${HABITS}`,
  improve:
    "Call this first if the user knows past results and today's fee. If she knows the search, call recommend. " +
    "Quote the fee as its description has it, and pass on any notices.",
};
