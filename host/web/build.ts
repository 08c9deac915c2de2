// Makes the one self-contained page. Arguments: this folder, the build folder, and the pin map.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { buildSync } from "esbuild";

const [source = "", build = "", drives = ""] = process.argv.slice(2);
const BUDGET = 500_000;

const examples = Object.fromEntries(
  readdirSync(join(build, "patterns")).map((name) => {
    const path = join(build, "patterns", name);
    const message = execFileSync(join(build, "bin/sweeper"), ["encode", path, "--raw"]);
    return [parse(name).name, [...message]];
  }),
);
const hex = readFileSync(join(build, "sweeper.hex"), "ascii");
const kitImages = readdirSync(join(build, "pins")).filter((name) => /^sweeper-.*\.hex$/.test(name));
const files = Object.fromEntries(
  ["probe.hex", "t85-bytewise.conf", ...kitImages.map((name) => join("pins", name))].map((path) => [
    parse(path).base,
    readFileSync(join(build, path), "ascii"),
  ]),
);

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [join(source, "src", entry)],
    bundle: true,
    minify: true,
    write: false,
    define: { BUILT: JSON.stringify({ hex, drives: drives.split(",").map(Number), examples, files }) },
  });
  return outputFiles.map((file) => file.text).join("");
}

const licence = readFileSync(join(source, "node_modules/avr8js/LICENSE"), "utf8");
const page = readFileSync(join(source, "src/page.html"), "utf8")
  .replace("<!-- style -->", () => `<style>${bundle("page.css")}</style>`)
  .replace("<!-- script -->", () => `<!-- avr8js:\n${licence}-->\n<script>${bundle("main.ts")}</script>`);
const bytes = Buffer.byteLength(page);
console.log(`playground: ${bytes} of ${BUDGET} bytes`);
if (bytes > BUDGET) throw new Error("the playground is over its budget");
writeFileSync(join(build, "playground.html"), page);
