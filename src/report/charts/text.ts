export const FONT = { family: "Helvetica, Arial, sans-serif", size: 12 } as const;

/** In ems, on the generous side: there is no browser here to measure with. */
function widthOfCharacter(character: string): number {
  if (/[ .,:;'!|ijlftr()-]/.test(character)) return 0.33;
  if (/[a-ln-vx-z–\d⁰-⁹¹²³⁻]/.test(character)) return 0.56;
  return /[MWmw%@]|[^ -\u04ff]/u.test(character) ? 1.05 : 0.78;
}

export function textWidth(text: string, size: number = FONT.size): number {
  return size * [...text].reduce((sum, character) => sum + widthOfCharacter(character), 0);
}

/** The text, cut short with an ellipsis if it is wider than this. */
export function fitted(text: string, width: number, size: number = FONT.size): string {
  if (textWidth(text, size) <= width) return text;
  let kept = "";
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, size) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

export function wrapped(text: string, width: number, size: number = FONT.size): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(fitted(word, width, size));
  }
  return lines;
}
