// The budget for a first visit. It holds for the release build only.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PATIENCE_MS, hostSite, newVisitor } from "../support/browser.js";
import { DOWNLOAD_BUDGET, firstVisit, totalBytes } from "../support/first-visit.js";

test("a first visit downloads no more than its budget", { timeout: 2 * PATIENCE_MS }, async (t) => {
  const files = await firstVisit(await newVisitor(t), await hostSite(t));
  assert.ok(files.some(({ name }) => name === "packed.bin"));
  const listing = files.map(({ name, bytes }) => `${bytes} ${name}`).join("\n");
  assert.ok(totalBytes(files) <= DOWNLOAD_BUDGET, `${totalBytes(files)} bytes, gzipped:\n${listing}`);
});
