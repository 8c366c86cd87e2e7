// TypeDoc reads the public types and their comments. Its themes spell out every option in every signature, and every
// inherited key in every result, so the layout is our own.
import { Application, makeRecursiveVisitor, ReflectionKind } from "typedoc";

/** Types that are computed from tables or are internal, and the page that describes each in words. */
const DESCRIBED_ELSEWHERE = {
  FamilySpec: "models.md#families",
  FamilyName: "models.md#families",
  PolicyInputs: "options.md#costs-and-times",
  ModelOption: "library.md#options",
  StudyState: "coverage.md",
};
/** Too common to link at each use. The page's introduction explains it. */
const UBIQUITOUS = "Extended";

const prose = (parts = []) => parts.map(({ text }) => text).join("");
const isOptions = ({ name }) => name.endsWith("Options");
const ownMembers = ({ children = [] }) =>
  children.filter((member) => !member.inheritedFrom && !member.kindOf(ReflectionKind.Constructor));

export async function apiPage() {
  const app = await Application.bootstrapWithPlugins({
    entryPoints: ["src/index.ts"],
    plugin: ["typedoc-plugin-missing-exports"],
    placeInternalsInOwningModule: true,
    excludeExternals: true,
    readme: "none",
    skipErrorChecking: true,
    disableSources: true,
    sort: ["source-order"],
    logLevel: "Warn",
  });
  const { children } = await app.convert();
  const functions = children.filter((each) => each.kindOf(ReflectionKind.Function));
  /** The types met so far. It grows while it is written out, and so holds only what a caller can reach. */
  const types = new Set(children.filter((each) => each.kindOf(ReflectionKind.Class) && each.name.endsWith("Error")));

  function linksIn(...mentioned) {
    const links = new Set();
    const visitor = makeRecursiveVisitor({
      reference({ name, reflection }) {
        if (name in DESCRIBED_ELSEWHERE) links.add(`[${name}](${DESCRIBED_ELSEWHERE[name]})`);
        else if (name !== UBIQUITOUS && children.includes(reflection)) {
          types.add(reflection);
          links.add(`[${name}](#${name.toLowerCase()}-type)`);
        }
      },
      reflection: ({ declaration }) => declaration.children?.forEach(({ type }) => type?.visit(visitor)),
    });
    for (const type of mentioned) type?.visit(visitor);
    return links.size > 0 ? `See ${[...links].join(", ")}.` : "";
  }

  function functionSection({ name, comment, signatures }) {
    // The other overloads leave the table out, or return a GroupedResult.
    const plain = signatures.find(({ type }) => type.typeArguments?.[0].name !== "GroupedResult");
    const { parameters, type } = plain;
    const { summary, blockTags } = comment ?? plain.comment;
    const optionsType = `${name[0].toUpperCase()}${name.slice(1)}Options`;
    const hasOptions = children.some((each) => isOptions(each) && each.name === optionsType);
    const others = parameters.filter((each) => each.name !== "options");
    const list = parameters.map(
      (each) => `${each.name}${each.flags.isOptional ? "?" : ""}: ${others.includes(each) ? each.type : optionsType}`,
    );
    return [
      `### ${name}`,
      `\`${name}(${list.join(", ")}): ${type}\``,
      `${prose(summary)} ${linksIn(...others.map((each) => each.type), type)}` +
        (hasOptions ? ` It takes the command's [options](options.md).` : ""),
      ...blockTags.filter(({ tag }) => tag === "@example").map(({ content }) => prose(content)),
    ];
  }

  function memberLine({ name, flags, type, comment, signatures: [call] = [] }) {
    const declared = call
      ? `(${call.parameters.map((each) => `${each.name}: ${each.type}`).join(", ")}): ${call.type}`
      : `${flags.isOptional ? "?" : ""}: ${type}`;
    const words = prose((comment ?? call?.comment)?.summary).replace(/\n/g, " ");
    return `- \`${name}${declared}\` ${words} ${linksIn(type ?? call.type)}`;
  }

  function typeSection(declaration) {
    const { name, comment, type, extendedTypes = [], typeParameters = [] } = declaration;
    const named = typeParameters.length > 0 ? `${name}<${typeParameters.map((each) => each.name).join(", ")}>` : name;
    const form = type ? `= ${type}` : extendedTypes.length > 0 ? `extends ${extendedTypes.join(", ")}` : "";
    const isInherited = extendedTypes.some(
      ({ reflection }) => prose(reflection?.comment?.summary) === prose(comment?.summary),
    );
    return [
      `### ${name} (type)`,
      isInherited ? "" : prose(comment?.summary),
      form || typeParameters.length > 0 ? `\`${`${named} ${form}`.trim()}\` ${linksIn(type, ...extendedTypes)}` : "",
      ownMembers(declaration).map(memberLine).join("\n"),
    ];
  }

  const functionSections = functions.flatMap(functionSection);
  const typeSections = new Map();
  for (const each of types) typeSections.set(each.name, typeSection(each));
  return [
    "# API reference",
    "`npm run docs` generates this page from the source. [Library](library.md) explains how to call the functions. " +
      "A result is also the JSON that its command prints.",
    "## Functions",
    ...functionSections,
    "## Types",
    "A type lists its own keys, and has those of the types that it extends. Some are named here but not exported. " +
      '`Extended` is a number, or the string `"Infinity"` or `"-Infinity"`, which JSON cannot hold as a number.',
    ...[...typeSections.keys()].sort().flatMap((name) => typeSections.get(name)),
  ].join("\n\n");
}
