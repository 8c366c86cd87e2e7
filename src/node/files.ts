import { once } from "node:events";
import { constants, createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { access, mkdir, readFile, realpath, stat } from "node:fs/promises";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Files } from "../commands/host.js";
import { InputError } from "../core/errors.js";
import { withThousands } from "../core/format.js";
import { LIMITS } from "../core/limits.js";

import { blocks, descriptorOf, isOneFile, statIfPresent, writeWhole } from "./write.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission was denied",
  EPERM: "permission was denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "a file of that name is in the way",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** Turns a refusal by the system into one that names the option and the path. */
function explain(error: unknown, verb: string, path: string, option: string): never {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  const start = option === "FILE" ? "Cannot" : `${option}: cannot`;
  throw new InputError(`${start} ${verb} ${path}: ${REASONS[code] ?? message}.`);
}

function explained<Value>(verb: string, path: string, option: string, act: () => Promise<Value>): Promise<Value> {
  return act().catch((error: unknown) => explain(error, verb, path, option));
}

function checkSize(bytes: number, path: string): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(`${path} is larger than the limit of ${withThousands(LIMITS.fileBytes)} bytes.`);
}

async function readStream(stream: AsyncIterable<Buffer>, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkSize((size += chunk.length), name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export const files: Files = {
  read: (path, option) =>
    explained("read", path, option, async () => {
      if (path === "-") return readStream(process.stdin, "Standard input");
      const found = await stat(path);
      checkSize(found.size, path);
      return found.isFile() ? readFile(path) : readStream(createReadStream(path), path);
    }),

  readNow(path, option) {
    try {
      const found = statSync(path);
      checkSize(found.size, path);
      // A device such as /dev/zero has no end.
      if (found.isCharacterDevice()) throw new InputError(`${option}: ${path} is a device, not a saved fit.`);
      return readFileSync(path);
    } catch (error) {
      return explain(error, "read", path, option);
    }
  },

  exists: existsSync,

  async write(path, text, option) {
    if (path !== "-") return explained("write", path, option, () => writeWhole(path, text));
    for (const block of blocks(text)) if (!process.stdout.write(block)) await once(process.stdout, "drain");
  },

  async checkWritable(path, option) {
    if (path === "-" && option === "--output") return;
    const existing = statIfPresent(path);
    if (path === "-" || existing?.isDirectory())
      throw new InputError(`${option} needs the name of a file, not ${path}.`);
    await explained("write", path, option, async () => {
      if (!existing) return access(`${dirname(path)}/`, constants.W_OK);
      if (descriptorOf(path, existing) !== undefined) return;
      await access(path, constants.W_OK);
      // The draft that replaces a file is written beside it.
      if (existing.isFile()) await access(dirname(await realpath(path)), constants.W_OK);
    });
  },

  isSame(one, other) {
    const [first, second] = [one, other].map((path) => statIfPresent(path === "-" ? 0 : path));
    return first && second ? first.isFile() && isOneFile(first, second) : resolve(one) === resolve(other);
  },

  async makeFolder(path, option) {
    await explained("make the folder", path, option, () => mkdir(path, { recursive: true }));
  },

  beside: (file, path) => (isAbsolute(path) ? path : join(dirname(file), path)),
};
