/* global document, getComputedStyle */

/** Runs in the page. Lists what is cut off, overlaps or is too small to read. */
export function layoutFaults() {
  const [SLACK, SMALLEST_TEXT] = [1, 10];
  const faults = [];
  const boxOf = (node) => node.getBoundingClientRect();
  const shown = (root, selector) => [...root.querySelectorAll(selector)].filter((node) => boxOf(node).width > 0);
  const { clientWidth, scrollWidth } = document.documentElement;
  const isPage = document.body !== null;
  if (isPage && scrollWidth > clientWidth) faults.push(`the page is ${scrollWidth} wide`);
  for (const node of shown(document, "h1, h3, p, li, dd, th, td, pre")) {
    if (node.scrollWidth > node.clientWidth + SLACK) faults.push(`overflows: ${node.textContent}`);
  }
  for (const svg of shown(document, "svg")) {
    const [frame, texts] = [boxOf(svg), shown(svg, "text")];
    const boxes = texts.map(boxOf);
    const zoom = frame.width / svg.viewBox.baseVal.width;
    const report = (fault) => faults.push(`${svg.querySelector("title").textContent}: ${fault}`);
    texts.forEach((text, index) => {
      const { left, right, top, bottom } = boxes[index];
      const beyond = Math.max(frame.left - left, right - frame.right, frame.top - top, bottom - frame.bottom);
      if (beyond > SLACK) report(`"${text.textContent}" is cut off`);
      if (zoom * parseFloat(getComputedStyle(text).fontSize) < SMALLEST_TEXT) report(`"${text.textContent}" is tiny`);
      boxes.slice(0, index).forEach((other, earlier) => {
        const across = Math.min(right, other.right) - Math.max(left, other.left);
        const down = Math.min(bottom, other.bottom) - Math.max(top, other.top);
        if (Math.min(across, down) > SLACK) report(`"${text.textContent}" overlaps "${texts[earlier].textContent}"`);
      });
    });
  }
  return faults;
}
