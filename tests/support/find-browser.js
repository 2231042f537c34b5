// Finds an installed browser. `node find-browser.js Firefox` prints its path, or fails.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const BROWSERS = {
  Chromium: {
    setting: "SHAY_CHROMIUM",
    onPath: ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "microsoft-edge"],
    installed: [
      "Google Chrome.app/Contents/MacOS/Google Chrome",
      "Chromium.app/Contents/MacOS/Chromium",
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ],
  },
  Firefox: {
    setting: "SHAY_FIREFOX",
    onPath: ["firefox", "firefox-esr"],
    installed: ["Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe"],
  },
};

export function findBrowser(name) {
  const { setting, onPath, installed } = BROWSERS[name];
  const { env } = process;
  const applicationFolders = ["/Applications", env.ProgramFiles, env["ProgramFiles(x86)"], env.LOCALAPPDATA];
  const within = (folders, names) =>
    names.flatMap((each) => folders.filter(Boolean).map((folder) => join(folder, each)));
  const usual = [...within(env.PATH.split(delimiter), onPath), ...within(applicationFolders, installed)];
  const found = (env[setting] ? [env[setting]] : usual).find(existsSync);
  if (!found) throw new Error(`${name} was not found: install it, or set ${setting} to its path`);
  return found;
}

/** How Playwright launches it. */
export const chromiumOptions = () => ({
  executablePath: findBrowser("Chromium"),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(findBrowser(process.argv[2]));
