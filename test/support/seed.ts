import fc from 'fast-check';

/** A property test's settings: few enough runs for about a second, or as many as RUNS says. */
export const runs = (usual) => ({ numRuns: Number(process.env.RUNS ?? usual) });

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20260), ...runs(200) });
