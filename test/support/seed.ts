import { configureGlobal } from "fast-check";
import { ALL_TESTS } from "./all-tests.ts";

// Property tests are repeatable. SEED and RUNS explore further: `SEED=5 RUNS=20000 npm test -- test/solver`.
const { SEED = 2025, RUNS = ALL_TESTS ? 300 : 100 } = process.env;
configureGlobal({ seed: Number(SEED), numRuns: Number(RUNS) });
