// Checks a page against WCAG 2.2 AA and axe-core's best practices.

import axe from "axe-core";

/** The rules of level AA whose verdict depends on colours. */
export const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** One line for each element that breaks any rule, or one of these `rules`. */
export async function violations(page, rules) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  const runOnly = rules ?? ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const found = await page.evaluate(
    async (options) => (await globalThis.axe.run(options)).violations,
    { runOnly, resultTypes: ["violations"], preload: false },
  );
  const place = decodeURIComponent(new URL(page.url()).hash).slice(0, 60);
  return found.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map(({ html, failureSummary }) => `${place} ${id}: ${html.slice(0, 160)} ${failureSummary}`),
  );
}
