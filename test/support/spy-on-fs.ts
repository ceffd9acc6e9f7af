import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished } from 'vitest';

/** Until the test ends, `standIn(real, ...args)` runs in place of a function of node:fs. */
export function spyOnFs(name, standIn) {
  const real = fs[name];
  const set = (value) => {
    fs[name] = value;
    syncBuiltinESMExports();
  };
  set((...args) => standIn(real, ...args));
  onTestFinished(() => set(real));
}
