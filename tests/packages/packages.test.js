// Uses what `cargo xtask package` wrote, and the core crate, from outside the checkout as a stranger would.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { hostSite, newVisitor, reachStatus, visit } from "../support/browser.js";
import { SPRING, checkSpring } from "../support/main-path.js";
import { ROOT, temporaryFolder } from "../support/site.js";

const PACKAGES = join(ROOT, "target/packages");

/** A new folder that holds just the package whose name has this ending. */
function receive(t, ending) {
  const name = readdirSync(PACKAGES).find((each) => each.endsWith(ending));
  assert.ok(name, `no ${ending} file in ${PACKAGES}`);
  const folder = temporaryFolder(t);
  copyFileSync(join(PACKAGES, name), join(folder, name));
  return { folder, name };
}

function run(folder, command) {
  try {
    return execSync(command, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    return assert.fail(`${error.message}\n${error.stdout}`);
  }
}

test("the archive unpacks to a site that works, with the licences of its crates and fonts", async (t) => {
  const { folder, name } = receive(t, ".tar.gz");
  run(folder, `tar -xzf ${name}`);
  const site = join(folder, name.replace(".tar.gz", ""));
  const host = await hostSite(t, { "/course/": site });
  const page = await visit(await newVisitor(t), `${host.url}#/${SPRING.route}`);
  await checkSpring(page);
  await reachStatus(page, "offline-ready");

  const licences = readFileSync(join(site, "licences.txt"), "utf8");
  for (const work of [/^yew v/m, /^plotters v/m, /^libm v/m, /^The .+ font$/m]) assert.match(licences, work);
  assert.doesNotMatch(licences, /^proptest v/m, "test tools are not shipped");
});

test("the one-file edition works", async (t) => {
  const { folder, name } = receive(t, ".html");
  const visitor = await newVisitor(t, { offline: true });
  await checkSpring(await visit(visitor, `${pathToFileURL(join(folder, name))}#/${SPRING.route}`));
});

test("the npm tarball installs, runs its README's example, and type-checks a program", (t) => {
  const { folder, name } = receive(t, ".tgz");
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  run(folder, `npm install --offline --no-audit ./${name}`);
  const installed = (file) => readFileSync(join(folder, "node_modules/shay-engine", file), "utf8");
  assert.match(installed("licences.txt"), /^libm v/m);

  writeFileSync(join(folder, "example.js"), installed("README.md").match(/```js\n(.*?)```/s)[1]);
  assert.match(run(folder, "node example.js"), /value: 1266\.83\d*, unit: 'N\/m'/);

  copyFileSync(new URL("engine-user.ts", import.meta.url), join(folder, "user.ts"));
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  run(folder, `node "${tsc}" --strict --noEmit --module nodenext --target esnext user.ts`);
});

const skip = !existsSync(join(ROOT, ".git")) && "this is not a git checkout";
test("the core crate works as a git dependency", { skip }, (t) => {
  const folder = temporaryFolder(t);
  cpSync(new URL("core-user.rs", import.meta.url), join(folder, "src/main.rs"));
  const revision = run(ROOT, "git rev-parse HEAD").trim();
  const manifest = [
    '[package]\nname = "user"\nedition = "2024"',
    `[dependencies]\nshay-core = { git = "${pathToFileURL(ROOT)}", rev = "${revision}" }`,
    "[profile.dev]\ndebug = false",
  ];
  writeFileSync(join(folder, "Cargo.toml"), manifest.join("\n"));
  // The versions that the project has tested, so that no new release elsewhere can fail this.
  copyFileSync(join(ROOT, "Cargo.lock"), join(folder, "Cargo.lock"));
  // The margin is 50 with a standard deviation of 5, and the normal tail at z = 10 is 7.6198530e-24.
  assert.equal(run(folder, "cargo run --quiet").trim(), "7.619853e-24");
});
