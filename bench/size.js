// The download of a first visit, by kind of file.

import { DOWNLOAD_BUDGET, firstVisit, totalBytes } from "../tests/support/first-visit.js";
import { inChromium } from "./browser.js";
import { printTable, verdict } from "./timing.js";

const KINDS = { "packed modules": /^packed\.bin$/, fonts: /^fonts\//, "everything else": /^/ };

export async function size() {
  const files = await inChromium({}, firstVisit);
  const kindOf = ({ name }) => Object.keys(KINDS).find((kind) => KINDS[kind].test(name));
  const kilobytes = (bytes) => Math.round(bytes / 1000).toLocaleString("en-GB");
  const row = (part, bytes, note = "") => ({ part, "kB, gzipped": kilobytes(bytes) + note });
  const total = totalBytes(files);
  printTable("A first visit", [
    ...Object.keys(KINDS).map((kind) => row(kind, totalBytes(files.filter((file) => kindOf(file) === kind)))),
    row("all", total, ` (${kilobytes(DOWNLOAD_BUDGET)}: ${verdict(total, DOWNLOAD_BUDGET)})`),
  ]);
}
