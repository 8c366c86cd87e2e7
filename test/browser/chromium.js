import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export function launch() {
  const folders = process.env.PATH.split(delimiter);
  const executablePath =
    process.env.CHROMIUM ?? NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error("Install chromium, or give the path of a Chromium browser in CHROMIUM.");
  return chromium.launch({ executablePath });
}

/** A page that is offline, and that lists whatever it logs, throws or asks the network for. */
export async function watchedPage(browser) {
  const page = await browser.newPage({ offline: true });
  const complaints = [];
  page.on("console", (message) => complaints.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => complaints.push(`error: ${error.message}`));
  page.on("request", (request) => request.isNavigationRequest() || complaints.push(`request: ${request.url()}`));
  return { page, complaints };
}
