// How much processor time the host of a virtual machine withholds from it. Only Linux tells.

import { existsSync, readFileSync } from "node:fs";

const COUNTERS = "/proc/stat";

function ticks() {
  if (!existsSync(COUNTERS)) return { worked: 0, stolen: 0 };
  const [user, nice, system, , , , , stolen] = readFileSync(COUNTERS, "utf8").match(/\d+/g).map(Number);
  return { worked: user + nice + system, stolen };
}

/** Returns a function that gives the share of the time wanted since now that was withheld. */
export function watchSteal() {
  const start = ticks();
  return () => {
    const end = ticks();
    const stolen = end.stolen - start.stolen;
    return stolen && stolen / (stolen + end.worked - start.worked);
  };
}
