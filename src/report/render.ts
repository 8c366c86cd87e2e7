import { describe, type Reportable } from "./words/describe.js";

export function renderReport(result: Reportable): string {
  const text = describe(result).join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<!doctype html><meta charset="utf-8"><title>wearout</title><pre>${text}</pre>`;
}

export function renderPlots(_result: Reportable): Record<string, string> {
  return {};
}
