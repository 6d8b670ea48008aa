// pack.ts OUTPUT: makes one HTML file of the page, its script and the module that wasm-bindgen left in pkg/.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import binaryen from "binaryen";
import { build } from "esbuild";

const LARGEST_PAGE = 3_000_000;

/** Lets the calls that lead to `pause` be unwound: see src/host.ts. */
function pausable(wasm: Uint8Array): Uint8Array {
  const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } = binaryen.Features;
  const features = BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt;
  const module = binaryen.readBinary(wasm);
  module.setFeatures(features);
  binaryen.setOptimizeLevel(1);
  binaryen.setPassArgument("asyncify-imports", "*.*pause*");
  // A panic makes indirect calls, which would make every function that checks an index look as if it could pause.
  binaryen.setPassArgument("asyncify-removelist", "*core*panicking*,*core*fmt*,*alloc*raw_vec*");
  module.runPasses(["asyncify"]);
  return module.emitBinary();
}

const bundle = await build({ entryPoints: ["src/main.ts"], bundle: true, format: "esm", minify: true, write: false, logLevel: "error" });
const script = bundle.outputFiles.map((file) => file.text).join("");
const parts: Record<string, string> = {
  script,
  "script-hash": `sha256-${createHash("sha256").update(script).digest("base64")}`,
  style: readFileSync("style.css", "utf8"),
  wasm: gzipSync(pausable(readFileSync("pkg/newdos_web_bg.wasm")), { level: 9 }).toString("base64"),
};
const page = Buffer.from(readFileSync("index.html", "utf8").replace(/\{\{([a-z-]+)\}\}/g, (_, name: string) => parts[name] ?? ""));
if (page.length >= LARGEST_PAGE) throw new Error(`the page has ${page.length} bytes, and must stay under ${LARGEST_PAGE}`);
const output = process.argv[2] ?? "newdos.html";
writeFileSync(output, page);
console.log(`${output}: ${page.length} bytes`);
