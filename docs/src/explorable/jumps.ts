// Finds where a function that is known at equal steps jumps between two of them.

/** A jump from one height to another, at a value between the positions `step` and `step + 1`. */
export type Jump = Record<"step" | "value" | "from" | "to", number>;

/** A step is halved this often. What is then left of a slope is far below the smallest jump. */
const HALVINGS = 10;
/** As a part of the function's range. A smaller one cannot be seen. */
const SMALLEST_JUMP = 0.005;

/** `heights` are those at `values`, and `heightAt` gives any other. At most one jump is found in each step. */
export function jumpsOf(values: number[], heights: number[], heightAt: (value: number) => number): Jump[] {
  const smallest = SMALLEST_JUMP * (Math.max(...heights) - Math.min(...heights));
  return values.slice(1).flatMap((end, step): Jump[] => {
    let low = { value: values[step], height: heights[step] };
    let high = { value: end, height: heights[step + 1] };
    for (let halving = 0; halving < HALVINGS && Math.abs(high.height - low.height) > smallest; halving++) {
      const value = (low.value + high.value) / 2;
      const middle = { value, height: heightAt(value) };
      if (Math.abs(middle.height - low.height) > Math.abs(high.height - middle.height)) high = middle;
      else low = middle;
    }
    const isJump = Math.abs(high.height - low.height) > smallest;
    return isJump ? [{ step, value: (low.value + high.value) / 2, from: low.height, to: high.height }] : [];
  });
}
