export const figure = (value) => String(Number(value.toPrecision(3)));

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

export const verdict = (isMet) => (isMet ? "met" : "**missed**");

export function ratioRow(job, ours, peer, unit, target) {
  const ratio = peer / ours;
  const sides = [ours, peer].map((value) => `${figure(value)} ${unit}`);
  row(job, ...sides, `${figure(ratio)}×`, `${target}×`, verdict(ratio >= target));
}
