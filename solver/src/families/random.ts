// The seeded families. All their numbers are made up.
import type { InstanceDocument } from "../input/document/schema.ts";
import { type Draw, drawsFrom, mostly, parts, percents } from "./draws.ts";

type WrittenBox = InstanceDocument["boxes"][number];

export type RandomFamily = (boxes: number, prizes: number, seed?: number) => InstanceDocument;

/** Instances whose boxes are drawn one after another. So more boxes with the same seed keep the first ones. */
export function family(box: (draw: Draw, prizes: number) => WrittenBox): RandomFamily {
  return (boxes, prizes, seed = 1) => {
    const draw = drawsFrom(seed);
    return { boxes: Array.from({ length: boxes }, () => box(draw, prizes)) };
  };
}

export function boxOf(
  cost: WrittenBox["cost"],
  probabilities: (number | string)[],
  values: (prize: number) => [agentValue: number | string, principalValue: number | string],
): WrittenBox {
  return {
    cost,
    prizes: probabilities.map((probability, j) => {
      const [agentValue, principalValue] = values(j);
      return { probability, agentValue, principalValue };
    }),
  };
}

export const generic: RandomFamily = family((draw, m) =>
  boxOf(draw(0, 170), percents(draw, m), () => [draw(0, 1000), mostly(draw, 2000)]),
);

/** So few numbers occur that the agent is often indifferent. */
export const ties: RandomFamily = family((draw, m) =>
  boxOf(
    draw(0, 4) / 2,
    parts(draw, m, 2 * m).map((part) => `${part}/${2 * m}`),
    () => [draw(0, 4), draw(0, 6)],
  ),
);

/** What the agent likes most, the principal likes least. */
export const opposed: RandomFamily = family((draw, m) =>
  boxOf(draw(0, 40), percents(draw, m), () => {
    const agentValue = draw(0, 1000);
    return [agentValue, 2 * (1000 - agentValue) + draw(0, 50)];
  }),
);

export const noAgentValue: RandomFamily = family((draw, m) =>
  boxOf(draw(0, 170), percents(draw, m), () => [0, mostly(draw, 2000)]),
);

export const binary: RandomFamily = family((draw) => {
  const percent = draw(1, 60);
  return boxOf(draw(0, 50), [percent / 100, (100 - percent) / 100], (j) =>
    j === 0 ? [draw(0, 1000), draw(0, 2000)] : [0, 0],
  );
});

/** Copies of one box, in which only the first prize is worth anything to the principal. */
export const iid: RandomFamily = (count, m, seed = 1) => {
  const draw = drawsFrom(seed);
  const box = boxOf(draw(1, 60), percents(draw, m), (j) => (j === 0 ? [draw(0, 200), 2000] : [draw(0, 1000), 0]));
  return { boxes: [{ ...box, count }] };
};
