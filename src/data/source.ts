/** A table as a file's bytes (text or .xlsx), as text, or as one object a row. Messages call it by `name`. */
export type Source = { name: string } & (
  { bytes: Uint8Array } | { text: string } | { rows: Record<string, unknown>[] }
);
