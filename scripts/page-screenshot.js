// Takes the README's picture of the page. Build first, then: node scripts/page-screenshot.js
import { launch } from "../test/browser/chromium.js";
import { openPage } from "../test/browser/page-driver.js";

const browser = await launch();
try {
  const { page, button, headline } = await openPage(browser);
  await page.setViewportSize({ width: 1366, height: 1040 });
  await button("Work orders of 24 pumps").click();
  await button("(assumed)").click();
  await headline();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/figures/page.png" });
} finally {
  await browser.close();
}
