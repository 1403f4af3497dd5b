export const median = (values) => quantile(values, 0.5);

export function quantile(values, part) {
  const sorted = values.toSorted((x, y) => x - y);
  const at = part * (sorted.length - 1);
  return (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2;
}

export function once(task) {
  const start = performance.now();
  const result = task();
  return { result, ms: performance.now() - start };
}

/** Median milliseconds per call of each task. The tasks take turns, so a noisy machine slows them alike. */
export function sideBySide(...tasks) {
  const samples = tasks.map(() => []);
  for (let round = -3; round < 9; round++) {
    tasks.forEach((task, k) => {
      const start = performance.now();
      let calls = 0;
      for (; performance.now() - start < 40; calls++) task();
      if (round >= 0) samples[k].push((performance.now() - start) / calls);
    });
  }
  return samples.map(median);
}

export const figure = (x) => Number(x.toPrecision(x < 10 ? 2 : 3)).toLocaleString("en", { maximumFractionDigits: 6 });

export function table(title, header, rows) {
  console.log(`\n## ${title}\n`);
  for (const row of [header, header.map((_, k) => (k ? "--:" : "---")), ...rows])
    console.log(`| ${row.join(" | ").replaceAll(" x ", "×")} |`);
}

/** How many of the documents a design proves, its gaps, and its time. */
export function proofRow(title, documents, design) {
  const percent = (x) => `${(100 * x).toFixed(2)}%`;
  const runs = documents.map((document) => once(() => design(document)));
  const gaps = runs.map(({ result: { optimality, principalUtility } }) =>
    optimality.proven ? 0 : 1 - principalUtility.value / optimality.upperBound.value,
  );
  const proven = runs.filter(({ result }) => result.optimality.proven).length;
  return [
    title,
    `${proven}/${runs.length}`,
    percent(median(gaps)),
    percent(Math.max(...gaps)),
    figure(median(runs.map(({ ms }) => ms))),
  ];
}
