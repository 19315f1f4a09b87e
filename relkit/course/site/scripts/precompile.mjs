// Run by Node.js in a folder that holds Pyodide, sources.zip and precompile.py. Only Pyodide's own Python
// can write bytecode that it will read.
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

try {
  const python = await loadPyodide({ indexURL: process.cwd() });
  python.unpackArchive(new Uint8Array(readFileSync("sources.zip")), "zip", { extractDir: "/course" });
  python.runPython(readFileSync("precompile.py", "utf-8"));
  writeFileSync("compiled.zip", python.FS.readFile("/compiled.zip"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
