/** Whether the slow checks run too, as they do in CI. */
export const ALL_TESTS = Boolean(process.env.ALL_TESTS);
