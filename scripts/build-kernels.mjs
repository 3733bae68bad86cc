// Compiles src/solver/kernels to WebAssembly, with and without shared memory and fused multiply-adds, and embeds all four.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCES = "src/solver/kernels";
const OUTPUT = "src/solver/binary.generated.ts";
const FLAGS = [
  "-O3 --noAssert --runtime stub --enable simd,threads --importMemory --noExportMemory --maximumMemory 65536",
  // It warns of vectors in any file's exports, but those of tiles.ts never reach JavaScript.
  "--disableWarning 112",
].join(" ");

async function compile(...flags) {
  const { main } = await import("assemblyscript/asc");
  let binary;
  const writeFile = (_, contents) => {
    binary = contents;
  };
  const options = [`${SOURCES}/index.ts`, "--outFile", "kernels.wasm", ...FLAGS.split(" "), ...flags];
  const { error } = await main(options, { writeFile, stderr: process.stderr });
  if (error) throw error;
  return Buffer.from(binary).toString("base64");
}

export async function buildKernels() {
  const hash = createHash("sha256").update(readFileSync(new URL(import.meta.url)));
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(`${SOURCES}/${name}`));
  const heading = `// Built from kernels/ by scripts/build-kernels.mjs, ${hash.digest("hex")}\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(heading)) return;
  const both = async (...flags) => ({
    fused: await compile("--enable", "relaxed-simd", ...flags),
    plain: await compile(...flags),
  });
  const binaries = { shared: await both("--sharedMemory"), unshared: await both() };
  writeFileSync(OUTPUT, `${heading}export const KERNELS = ${JSON.stringify(binaries, null, 2)};\n`);
}
