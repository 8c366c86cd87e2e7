/** Text reduced to lower-case words without accents or punctuation, so that spellings of one name compare equal. */
export function plainWords(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** Maps each of the comma-separated spellings to its key. */
export function lookupOf<Key extends string>(spellings: Partial<Record<Key, string>>): Map<string, Key> {
  const entries = Object.entries(spellings) as [Key, string][];
  return new Map(entries.flatMap(([key, list]) => list.split(",").map((word): [string, Key] => [word.trim(), key])));
}

/** What two labels must share to be the same unit, part, mode or group. */
export function labelKey(text: string): string {
  return (/[^!-~]/.test(text) ? text.normalize("NFC").replace(/\s+/g, " ") : text).toLowerCase();
}
