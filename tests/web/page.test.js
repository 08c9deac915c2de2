/* global document, navigator, performance, window, WritableStream, Navigator */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, require, scratch, sweeper } from "./support.js";

const browser = await require("playwright-core").chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
after(() => browser.close());

/** Each frame is a sixtieth of a second after the last, however late a busy machine draws it. */
function evenFrames() {
  const request = window.requestAnimationFrame.bind(window);
  let latest;
  let frames = 0;
  window.requestAnimationFrame = (draw) =>
    request((now) => {
      if (now !== latest) frames++;
      latest = now;
      draw((frames * 1000) / 60);
    });
}

/** Runs `steps` on a fresh page, which must raise no error and fetch nothing. */
function onPage(name, { before, ...options }, steps) {
  test(name, async () => {
    const page = await browser.newPage(options);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("request", (request) => request.url().startsWith("http") && faults.push(request.url()));
    page.setDefaultTimeout(120_000); // This only ends a test that has hung.
    await page.addInitScript(evenFrames);
    if (before) await page.addInitScript(before);
    await page.goto(pathToFileURL(join(build, "playground.html")).href);
    await steps(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

const cell = (page, frame, led) => page.getByLabel(`Frame ${frame}, LED ${led}`, { exact: true });

/** It looks at every frame. A selector is tried only twice a second, and misses most steps of a sweep. */
const sees = (page, lit) => page.waitForFunction((label) => document.getElementById("leds").ariaLabel === label, `Lit: ${lit}`);

async function saved(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  await download.saveAs(join(scratch, "saved.txt"));
  return sweeper("encode", "saved.txt").trim();
}

const open = (page, name, text) => page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(text) });

onPage("a drawing is imported, played, saved and kept over a reload", {}, async (page) => {
  await open(page, "two.txt", "........\n........");
  await page.getByText("2 of 128").waitFor();
  await cell(page, 1, 1).hover();
  await page.mouse.down();
  const box = await cell(page, 1, 4).boundingBox();
  await page.mouse.move(box.x + 5, box.y + 5, { steps: 12 });
  await page.mouse.up();
  await cell(page, 2, 6).click();
  await cell(page, 2, 8).click();
  await page.fill("#delay", "250");
  await page.click("#import");
  await sees(page, "1 2 3 4");
  await sees(page, "6 8");
  await sees(page, "1 2 3 4");
  await page.reload();
  assert.equal(await saved(page), "02 FA 0F A0");
});

onPage("two clicks enter Meter mode, which follows the slider", {}, async (page) => {
  await sees(page, "2");
  await page.evaluate(async () => {
    // The second comes 0.2 s later by the kit's own clock, however slow this PC is.
    const clock = () => parseFloat(document.getElementById("clock").textContent);
    const began = clock();
    document.getElementById("button").click();
    while (clock() < began + 0.15) await new Promise(window.requestAnimationFrame);
    document.getElementById("button").click();
  });
  await page.fill("#volts", "1.875");
  await sees(page, "1 2 3 4 5");
  await page.fill("#volts", "1.125");
  await sees(page, "1 2 3");
});

onPage("commands drive the LEDs and show on the scope", {}, async (page) => {
  await sees(page, "2");
  await page.getByRole("button", { name: "All on" }).click();
  await page.getByRole("button", { name: "LED off" }).click();
  await sees(page, "1 2 3 4 6 7 8");
  assert.match(await page.textContent("#span"), /^3\.\d ms/);
});

function standInPort() {
  window.log = [];
  const write = (bytes) => void window.log.push({ bytes: [...bytes], at: performance.now() });
  const port = {
    open: async (options) => void window.log.push(options),
    close: async () => void window.log.push("closed"),
    writable: new WritableStream({ write }),
  };
  Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
}

onPage("Send to kit writes the message five times, with gaps", { before: standInPort }, async (page) => {
  await open(page, "long.txt", "delay 7\n" + "#......#\n".repeat(128));
  await page.getByText("128 of 128").waitFor();
  await page.click("#send");
  await page.getByText("Sent. The kit").waitFor();
  const [opened, ...writes] = await page.evaluate(() => window.log);
  assert.deepEqual([opened, writes.pop(), writes.length], [{ baudRate: 9600 }, "closed", 5]);
  writes.forEach(({ bytes, at }, i) => {
    assert.deepEqual(bytes, [128, 7, ...Array(128).fill(0x81)]);
    if (i > 0) assert.ok(at - writes[i - 1].at >= 130 / 0.96 + 50);
  });
});

onPage("without Web Serial it shows the command line", { before: () => delete Navigator.prototype.serial }, async (page) => {
  assert.ok(await page.getByText("sweeper send pattern.txt").isVisible());
  assert.ok(await page.locator("#send").isHidden());
});

onPage("it works by keyboard at phone width", { viewport: { width: 320, height: 640 } }, async (page) => {
  await page.selectOption("#examples", "blank");
  await page.focus("#save");
  for (const key of ["Tab", "Space", "Enter", "ArrowRight", "Space", "ArrowDown", "Delete", "Delete", "Control+z"]) {
    await page.keyboard.press(key);
  }
  assert.equal(await saved(page), "08 64 01 03 00 00 00 00 00 00");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
});

onPage("with reduced motion it waits to be run", { reducedMotion: "reduce" }, async (page) => {
  await page.evaluate(async () => {
    for (let frame = 0; frame < 20; frame++) await new Promise(window.requestAnimationFrame);
  });
  assert.equal(await page.textContent("#clock"), "0.0 s");
  await page.getByRole("button", { name: "Run" }).click();
  await sees(page, "3");
});

onPage("a bad file is shown only as text, and the drawing is kept", {}, async (page) => {
  const before = await saved(page);
  await open(page, "<b>x.txt", "#.......\n<img src=x>");
  await page.getByText("<b>x.txt: line 2: “<” is not a cell").waitFor();
  assert.equal(await page.locator("#status *").count(), 0);
  assert.equal(await saved(page), before);
});

onPage("blink counts give the image that the compiler makes for them, or say what is wrong", {}, async (page) => {
  const enter = async (map, first) => {
    for (const [led, count] of map.split(",").entries()) await page.locator("#counts input").nth(led).fill(count);
    await page.selectOption("#first-index", first);
  };
  for (const [map, first, folder] of [
    ["2,1,10,7,8,3,9,4", "1", "from-one"],
    ["10,9,2,1,6,5,4,3", "0", "shuffled"],
    ["5,8,1,3,7,2,6,4", "1", "on-pb4"],
  ]) {
    await enter(map, first);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-image")]);
    assert.ok(readFileSync(await download.path()).equals(readFileSync(join(build, folder, "sweeper.hex"))), map);
  }
  await enter("1,2,3,4,7,8,9,5", "0");
  await page.click("#save-image");
  await page.getByText("as LED 7 has 9, another must have 10").waitFor();

  await page.selectOption("#programmer", { label: "Arduino running ArduinoISP" });
  assert.match(await page.textContent("#line-flash"), /^avrdude -C \+t85-bytewise.conf .* -U flash:w:sweeper.hex:i$/);
});

onPage("the backup's ticket holds the lock bits of an open chip", {}, async (page) => {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-ticket")]);
  assert.ok((await page.textContent("#line-backup")).includes(`-B 8 -U lock:v:${download.suggestedFilename()}:i `));
  assert.equal(readFileSync(await download.path(), "ascii"), ":01000000FF00\r\n:00000001FF\r\n");
});
