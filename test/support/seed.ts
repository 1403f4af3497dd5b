import { configureGlobal } from "fast-check";

// Property tests are repeatable. SEED and RUNS explore further: `SEED=5 RUNS=20000 npx vitest run test/solver`.
configureGlobal({ seed: Number(process.env.SEED ?? 2025), numRuns: Number(process.env.RUNS ?? 300) });
