// Builds the scripts in hvqvideo/web/. With --check it writes nothing, and fails if one is out of date.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import esbuild from "esbuild";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const PACKAGE = new URL("../hvqvideo/", import.meta.url);
const BUILTIN_FILES = { 1: "default-1.hvqc", 2: "paper-1.hvqc", 3: "default-2.hvqc" };
const BUILTIN_NUMBERS = Object.keys(BUILTIN_FILES).map(Number);
const NOTICE = "// Built by `python run.py web` from web/ in hvqvideo's repository. MIT licence.";
/** In expressions. The kernels are many short functions, which the compiler would leave as calls. */
const LARGEST_INLINED = 400;

async function buildKernels() {
  let binary = new Uint8Array(0);
  const flags = ["-O3", "--runtime", "stub", "--enable", "simd", "--noAssert", "--use", "abort="];
  flags.push("--disableWarning", "112"); // It warns of vectors in functions that only other kernels import.
  const { error, stderr } = await asc.main(
    ["kernels/index.ts", "--baseDir", HERE, "-o", "out.wasm", ...flags],
    {
      writeFile(_name, contents) {
        if (typeof contents !== "string") binary = contents.slice();
      },
    },
  );
  if (error || stderr.toString()) throw new Error(stderr.toString(), { cause: error });
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  return Buffer.from(module.emitBinary()).toString("base64");
}

/**
 * @param {string} entry
 * @param {Record<string, unknown>} constants those of decoder/built.d.ts
 * @param {esbuild.BuildOptions} options
 */
async function bundle(entry, constants, options) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    absWorkingDir: HERE,
    bundle: true,
    target: "es2022",
    loader: { ".css": "text", ".html": "text" },
    define: Object.fromEntries(
      Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * A built-in codebook's file as far as the end of its model, in base 64.
 * @param {string} name
 */
function packedModel(name) {
  const file = readFileSync(new URL(`codec/builtin/${name}`, PACKAGE));
  return file.subarray(0, 12 + file.readUInt32LE(8)).toString("base64");
}

async function buildAll() {
  const constants = { KERNELS: await buildKernels(), BUILTIN_NUMBERS };
  const licence = readFileSync(new URL("node_modules/fflate/LICENSE", import.meta.url), "utf8");
  const credit = `/* It includes a part of fflate:\n\n${licence.replaceAll("\r", "").trim()}\n*/\n`;
  const imports = BUILTIN_NUMBERS.map((number) => `import "./codebook-${number}.js";\n`).join("");
  const plain = /** @type {const} */ ({ format: "iife", minify: true });
  const WORKER_SOURCE = await bundle("worker/index.ts", constants, plain);
  /** @type {Record<string, string>} */
  const files = {
    "hvqvideo.js": credit + imports + (await bundle("decoder/index.ts", constants, { format: "esm" })),
    "player.js": credit + (await bundle("player/index.ts", { WORKER_SOURCE }, plain)),
  };
  for (const [number, name] of Object.entries(BUILTIN_FILES)) {
    // Valid as a module and as a plain script, which is all that a page opened from a file may load.
    files[`codebook-${number}.js`] =
      `(globalThis.hvqvideoCodebooks ??= {})[${number}] = "${packedModel(name)}";\n`;
  }
  return files;
}

for (const [name, body] of Object.entries(await buildAll())) {
  const path = new URL(`web/${name}`, PACKAGE);
  const text = `${NOTICE}\n${body}`;
  if (!process.argv.includes("--check")) {
    writeFileSync(path, text);
  } else if (readFileSync(path, "utf8") !== text) {
    console.error(`hvqvideo/web/${name} is out of date: run \`python run.py web\``);
    process.exitCode = 1;
  }
}
