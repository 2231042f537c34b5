// The main path in Firefox, driven over WebDriver BiDi since Playwright needs a build of its own.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { PATIENCE_MS, hostSite } from "../support/browser.js";
import { findBrowser } from "../support/find-browser.js";
import { SPRING } from "../support/main-path.js";
import { DIST } from "../support/site.js";

const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: findBrowser("Firefox"),
  defaultViewport: { width: 1366, height: 768 },
  timeout: PATIENCE_MS,
  // Puppeteer's profile already turns off updates and telemetry. These stop the remaining calls home.
  extraPrefsFirefox: {
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "network.dns.disabled": true,
  },
});
after(() => browser.close());

/** Firefox applies the page's policy to Puppeteer's own waiting functions, so this asks again and again. */
async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

const textOf = (page, selector) =>
  page.evaluate((css) => document.querySelector(css)?.textContent ?? "", selector);
const showsRate = (page, rate) =>
  eventually(async () => assert.match(await textOf(page, '[data-output="rate"]'), rate));

async function retype(page, text) {
  await page.evaluate(() => {
    const field = document.querySelector('[name="active_coils"]');
    field.focus();
    field.select();
  });
  await page.keyboard.type(text);
}

/** Opens a link, meets a refusal, corrects it, and sees the answer, the plot and the working. */
async function followMainPath(t, address) {
  const page = await browser.newPage();
  t.after(() => page.close());
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(`${address}#/${SPRING.route}`);
  await showsRate(page, SPRING.rate);

  await retype(page, "-1");
  await eventually(async () => assert.match(await textOf(page, '[role="alert"]:not(:empty)'), /coils/i));
  await retype(page, SPRING.fewerCoils);
  await showsRate(page, SPRING.stifferRate);
  for (const drawn of ["figure svg", "math"]) {
    const width = await page.evaluate(
      (css) =>
        Math.max(...[...document.querySelectorAll(css)].map((each) => each.getBoundingClientRect().width)),
      drawn,
    );
    assert.ok(width > 0, `no ${drawn} is drawn`);
  }
  await eventually(async () =>
    assert.ok((await page.evaluate(() => location.hash)).includes(`active_coils=${SPRING.fewerCoils}`)),
  );
  assert.deepEqual(errors, []);
  return page;
}

test("the site calculates in Firefox, and again with no network", async (t) => {
  const host = await hostSite(t);
  const page = await followMainPath(t, host.url);
  const status = () => page.evaluate(() => new Promise(globalThis.shayHost.onStatus));
  await eventually(async () => assert.equal(await status(), "offline-ready"));
  host.stop();
  await followMainPath(t, host.url);
});

test("the one-file edition calculates in Firefox", async (t) => {
  await followMainPath(t, pathToFileURL(join(DIST, "shay.html")).href);
});
