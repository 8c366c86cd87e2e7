#!/usr/bin/env node
import { VERSION } from "../core/version.js";

const words = process.argv.slice(2);
// Scripts ask for the version often, and it need not wait for the rest to load.
if (words.length === 1 && ["--version", "-V"].includes(words[0])) console.log(VERSION);
else await import("./start.js");
