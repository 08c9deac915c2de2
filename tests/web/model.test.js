import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { URL } from "node:url";
import { build, load, scratch, sweeper } from "./support.js";

const { Kit } = load("kit");
const { commandWaveform, importWaveform } = load("wire");
const { decodeText, parseText, toMessage } = load("pattern");

test("avr8js and simavr give the same light and EEPROM for one script", () => {
  const rest = (length) => ({ edges: [], length });
  const command = (...operands) => [commandWaveform(...operands), rest(0.2)];
  const script = [
    rest(0.6),
    ...[[1, 0, 0], [3, 0, 4], [8, 0, 1], [4, 0, 0x5a], [5, 0, 100], [5, 1, 77], [6, 0, 3], [8, 0, 3], [2, 0, 0], [7, 0, 0]].flatMap((each) => command(...each)),
    importWaveform(toMessage({ frames: [0x55, 0x00, 0xcc, 0xff, 0x81], delay: 130 })),
    rest(1),
    ...command(9, 0, 2),
    ...command(10, 0, 0),
  ];
  const kit = new Kit(readFileSync(join(build, "sweeper.hex"), "ascii"), [1, 2, 3, 4, 7, 8, 9, 10]);
  kit.send(rest(0.1)); // As `sweeper sim` waits for the boot.
  let time = 0;
  let edges = "";
  for (const waveform of script) {
    kit.send(waveform);
    for (const { at, high } of waveform.edges) edges += `${Math.round((time + at) * 1e9)} ${Number(high)}\n`;
    time += waveform.length;
  }
  writeFileSync(join(scratch, "script.edges"), edges);
  const lines = sweeper("sim", "--edges", "script.edges", "--eeprom", "eeprom", "--seconds", "7").trim().split("\n");
  const changes = new Map(lines.map((line) => line.trim().split(" ")));

  // Plain frames have five shades. Light on the boundary between two may round either way.
  let theirs = "";
  for (let frame = 1; frame <= 350; frame++) {
    kit.run(0.02);
    theirs = changes.get((frame * 0.02).toFixed(2)) ?? theirs;
    kit.look().forEach((duty, led) => {
      const shade = 4 * Math.min(duty / 0.49, 1) ** (1 / 2.2);
      assert.ok(Math.abs(shade - ".-+*#".indexOf(theirs[led])) < 0.55, `frame ${frame}, LED ${led + 1}: ${shade} against ${theirs}`);
    });
  }
  assert.ok(changes.size > 50);
  assert.deepEqual(kit.eeprom.memory, new Uint8Array(readFileSync(join(scratch, "eeprom"))));
  assert.equal(kit.eeprom.memory[5], 0x55);
});

test("the page reads the text format as the cases shared with the sweeper command say", () => {
  const cases = readFileSync(new URL("../cases/text-format.txt", import.meta.url), "utf8").split("\n=== ").slice(1);
  assert.ok(cases.length > 30);
  for (const each of [...cases, `line 129\n${"#.......\n".repeat(129)}`]) {
    const [expected, ...lines] = each.split("\n");
    for (const text of [lines.join("\n"), `\uFEFF${lines.join("\r\n")}`]) {
      let got;
      try {
        got = Buffer.from(toMessage(parseText(decodeText(Buffer.from(text))))).toString("hex").toUpperCase().match(/../g).join(" ");
      } catch (error) {
        got = error.message.split(":")[0];
      }
      assert.equal(got, expected, text);
    }
  }
});
