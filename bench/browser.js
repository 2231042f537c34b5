// The built site in Chromium, for the length of one measurement.

import { chromium } from "playwright-core";
import { chromiumOptions } from "../tests/support/find-browser.js";
import { startHost } from "../tests/support/host.js";
import { DIST } from "../tests/support/site.js";

/** Calls `measure(context, host, version)`. Takes Playwright's context options. */
export async function inChromium(options, measure) {
  const [host, browser] = [await startHost({ "/shay/": DIST }), await chromium.launch(chromiumOptions())];
  try {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    return await measure(context, host, browser.version());
  } finally {
    await browser.close();
    host.stop();
  }
}
