/** The arguments of a command, each quoted for a POSIX shell. */
export function shellWords(command: string[]): string[] {
  return command.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
}
