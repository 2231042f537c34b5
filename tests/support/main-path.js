// One calculation whose answer is known by hand, for the tests of each way to deliver Shay.

import assert from "node:assert/strict";
import { field, output, type } from "./browser.js";

/** k = G d⁴ / (8 D³ n) = 80,000 × 2⁴ / (8 × 20³ × n) = 20 / n N/mm. */
export const SPRING = {
  route: "helical-spring?wire_diameter=2+mm&coil_diameter=20+mm&active_coils=8&shear_modulus=80+GPa",
  rate: /^\D*2(\.50*|\W?500)\b/,
  fewerCoils: "5",
  stifferRate: /^\D*4(\.0*|\W?000)?\b(?!\.\d*[1-9])/,
};

/** On a page opened at `SPRING.route`: the answer and a plot show, and an edit changes the answer. */
export async function checkSpring(page) {
  assert.match(await output(page, "rate").innerText(), SPRING.rate);
  await page.locator("figure svg").first().waitFor();
  await type(page, "active_coils", SPRING.fewerCoils);
  await checkEditedSpring(page);
}

/** The page still holds the edit that `checkSpring` made. */
export async function checkEditedSpring(page) {
  await page.waitForURL(new RegExp(`active_coils=${SPRING.fewerCoils}`));
  assert.equal(await field(page, "active_coils").inputValue(), SPRING.fewerCoils);
  assert.match(await output(page, "rate").innerText(), SPRING.stifferRate);
}

/** A route to a calculator on these inputs and extras. Anything but text is written as JSON. */
export function routeTo(calculator, values) {
  const spell = (value) => encodeURIComponent(typeof value === "string" ? value : JSON.stringify(value));
  return `${calculator}?${Object.entries(values).map(([name, value]) => `${name}=${spell(value)}`).join("&")}`;
}

/** The margin is (400 − 300) / √(30² + 40²) = 2, so the failure probability is Φ(−2) = 0.02275. */
export const PAIR = {
  load: { family: "normal", mean: "300 MPa", sd: "40 MPa" },
  strength: { family: "normal", mean: "400 MPa", sd: "30 MPa" },
};
