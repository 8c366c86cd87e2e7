import { Command as Program, Option as Flag } from "commander";
import { OPTIONS } from "../commands/options/table.js";
import type { Command } from "../commands/options/types.js";
import { flagOf, type OptionTable } from "../core/option.js";
import { VERSION } from "../core/version.js";
import { POLICIES } from "../policies/list.js";
import { COMMANDS } from "./commands.js";
import { runAndPrint } from "./run.js";

function flagFrom(
  name: string,
  { takes, help, repeatable, default: usual }: OptionTable[string],
  heading: string,
): Flag {
  const description = usual === undefined ? help : `${help} (default: ${usual})`;
  const option = new Flag(`${flagOf(name)} <${takes}>`, description).helpGroup(`${heading}:`);
  return repeatable ? option.argParser((next: string, earlier: string[] = []) => [...earlier, next]) : option;
}

function policyHelp(): string {
  const entries = POLICIES.map(({ name, summary, caveat, needs, optional, variables }) => {
    const flags = [...needs.map(flagOf), ...optional.map((input) => `[${flagOf(input)}]`)];
    const names = variables({ machines: [] }).map((variable) => variable.name);
    const title = names.length > 0 ? `${name} (${names.join(", ")})` : name;
    return `  ${[title, summary, caveat, flags.join(" ")].filter(Boolean).join("\n      ")}`;
  });
  return `\nPolicies:\n${entries.join("\n")}`;
}

function addCommand(program: Program, name: Command): void {
  const { question, file, example } = COMMANDS[name];
  const command = program.command(name).description(question);
  if (file) command.argument(file, "a failure history: CSV, other delimited text or .xlsx; - for standard input");
  for (const [heading, table] of Object.entries<OptionTable>(OPTIONS[name])) {
    for (const [key, option] of Object.entries(table))
      if (option.help) command.addOption(flagFrom(key, option, heading));
  }
  command.addOption(new Flag("--json", "print the result as one JSON object").helpGroup("Output:"));
  if ("Costs and times" in OPTIONS[name]) command.addHelpText("after", policyHelp);
  command.addHelpText("after", `\nExample:\n  wearout ${name} ${example}`);
  command.action(() => runAndPrint(name, { ...command.opts(), file: command.args[0] }));
}

export function createProgram(): Program {
  const program = new Program("wearout")
    .description("When to inspect or replace a part, what it will cost, and how sure that is.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "wearout:")) })
    .addHelpText("after", "\nExit status: 0 done; 2 a bad option or file; 3 the data cannot support the estimate.");
  for (const name of Object.keys(COMMANDS) as Command[]) addCommand(program, name);
  return program;
}
