// Follows the manual's links to files and headings. Links to other sites are not fetched.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";

const proseOf = (path) => readFileSync(path, "utf8").replace(/^```[^]*?^```/gm, "");

function linksOf(path) {
  const targets = [...proseOf(path).matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets.filter((target) => !/^[a-z]+:/.test(target));
}

function anchorsOf(path) {
  const slugger = new GithubSlugger();
  return [...proseOf(path).matchAll(/^#+ (.+)/gm)].map(([, heading]) => slugger.slug(heading));
}

export function brokenLinks(root, pages) {
  return pages.flatMap((page) =>
    linksOf(join(root, page)).flatMap((link) => {
      const [file, anchor] = link.split("#");
      const target = file ? join(root, dirname(page), file) : join(root, page);
      if (!existsSync(target)) return `${page}: no file for ${link}`;
      return anchor === undefined || anchorsOf(target).includes(anchor) ? [] : `${page}: no heading for ${link}`;
    }),
  );
}

export function unlistedPages(root, pages) {
  const listed = linksOf(join(root, "README.md"));
  return pages.filter((page) => !listed.includes(page)).map((page) => `README.md: no link to ${page}`);
}
