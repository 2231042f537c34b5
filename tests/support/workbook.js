// What the tests of workbooks and reports share.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { go, settled } from "./browser.js";
import { ROOT } from "./site.js";

export const LIBRARY = "book/workbooks";
export const VERSION_1 = readFileSync(join(ROOT, "tests/fixtures/version-1.shay.json"), "utf8");

export const button = (page, name) => page.getByRole("button", { name, exact: true }).first();
export const link = (page, name) => page.getByRole("link", { name, exact: true }).first();
export const labelled = (page, name) => page.getByLabel(name, { exact: true });

/** A workbook's file, from its calculations. */
export const fileOf = (calculations, title = "Test") =>
  JSON.stringify({ format: "shay-workbook", version: 1, title, calculations });

/** Chooses a file on the page that lists the workbooks. */
export async function offerFile(page, text) {
  await go(page, LIBRARY);
  const file = { name: "given.json", mimeType: "application/json", buffer: Buffer.from(text) };
  await labelled(page, "Open a file").setInputFiles(file);
}

/** Opens a workbook's file, and waits until its page shows it as `saved`: "yes" or "no". */
export async function openFile(page, text, saved = "yes") {
  await offerFile(page, text);
  await untilSaved(page, saved);
}

export async function untilSaved(page, saved = "yes") {
  await settled(page);
  await page.locator(`[data-saved="${saved}"]`).first().waitFor();
  await settled(page);
}

export async function reload(page) {
  await page.reload();
  await settled(page);
  await page.locator(".opening, .own-workbooks[aria-busy=true]").waitFor({ state: "detached" });
  await settled(page);
}

/** The names of the calculations on a workbook's page, in order. */
export const names = (page) =>
  page.locator(".calculations .name-field").evaluateAll((fields) => fields.map((field) => field.value));

/** Clicks, and gives the name and bytes of the file that the browser then saves. */
export async function download(page, clickable) {
  const [saved] = await Promise.all([page.waitForEvent("download"), clickable.click()]);
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) };
}

/** The same numbers on every run, from 0 to 1. */
export function scattered(count) {
  let state = 1;
  return Array.from({ length: count }, () => (state = (state * 48271) % 2147483647) / 2147483647);
}
