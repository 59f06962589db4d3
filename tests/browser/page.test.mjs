// Plays the pages of `histdet play` in headless Chromium. HISTDET names the binary, and CHROMIUM
// the browser if it is not on the PATH. With SCREENSHOTS set to a folder, each play is saved there.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const binary = resolve(process.env.HISTDET ?? join(root, "target/debug/histdet"));
const scratch = mkdtempSync(join(tmpdir(), "histdet-page-"));
const sample = (name) => join(root, "tests/cases", `${name}.hoa`);
const histdet = (...args) => execFileSync(binary, args, { encoding: "utf8" });

let files = 0;
function file(text, extension = "hoa") {
  const path = join(scratch, `${files++}.${extension}`);
  writeFileSync(path, text);
  return path;
}
const buchi = (body) => file(`HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY-- ${body} --END--`);

const eventually = buchi("State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0}");
const often = buchi("State: 0 [0] 0 {0} [!0] 0");
const guess = buchi("State: 0 [t] 1 [t] 2 State: 1 [0] 1 {0} State: 2 [!0] 2 {0}");
const wait = buchi("State: 0 [t] 1 State: 1 [0] 2 [!0] 3 State: 2 [0] 2 {0} State: 3 [!0] 3 {0}");
const late = buchi("State: 0 [t] 1 State: 1 [t] 1 {0}");

let browser;
let page;
/** Errors of the page's script, and requests for anything but the page. */
const troubles = [];

before(async () => {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? paths.find(existsSync);
  assert.ok(executablePath, "install the package chromium, or set CHROMIUM");
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  page = await browser.newPage({ viewport: { width: 1100, height: 640 }, reducedMotion: "reduce" });
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || troubles.push(request.url()));
});

afterEach(async (t) => {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${t.name.replace(/\W+/g, "-")}.png`) });
  assert.deepEqual(troubles.splice(0), []);
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

const open = (...args) => page.goto(pathToFileURL(file(histdet("play", ...args), "html")).href);

/** What the reader sees. */
const look = () =>
  page.evaluate(() => {
    const texts = (selector, within = document) => [...within.querySelectorAll(selector)].map((e) => e.textContent);
    const result = document.getElementById("result");
    return {
      side: texts("#side")[0],
      result: result.hidden ? null : result.textContent,
      options: texts("#options button"),
      rows: [...document.querySelectorAll("#runs tr")].map((row) => texts("td", row)),
      tokens: [...document.querySelectorAll(".token")].map((token) => token.dataset.state),
      places: [...document.querySelectorAll(".token")].map((token) => token.style.transform),
    };
  });

/** Plays by the keyboard until the page judges. `pick` chooses among the options by their number. */
async function playOut(pick) {
  for (let moves = 0; moves < 100; moves++) {
    const seen = await look();
    if (seen.result !== null) return seen;
    await page.keyboard.press(`${1 + pick(seen.options.length, moves)}`);
  }
  assert.fail("the play does not end");
}

const games = [
  ["Adam", "Joker", ["joker", eventually]],
  ["Eve", "Joker", ["joker", sample("joker-not-hd")]],
  ["Eve", "1-token", ["token", eventually]],
  ["Adam", "2-token", ["token", "-k", "2", sample("joker-not-hd")]],
  ["Eve", "1-lookahead", ["lookahead", eventually]],
  ["Adam", "1-lookahead", ["lookahead", guess]],
  ["Adam", "HD", ["hd", sample("joker-not-hd")]],
  ["Eve", "HD", ["hd", wait]],
  ["Eve", "simulation", ["simulation", often, eventually]],
  ["Adam", "simulation", ["simulation", eventually, often]],
  ["Eve", "step-ahead simulation", ["step-ahead", wait, guess]],
  ["Adam", "step-ahead simulation", ["step-ahead", guess, wait]],
  ["Eve", "sprint simulation", ["sprint", late, guess]],
  ["Adam", "sprint simulation", ["sprint", late, often]],
];
for (const [winner, name, args] of games) {
  test(`${winner} wins the ${name} game`, async () => {
    await open("--game", ...args);
    const start = await look();
    assert.equal(start.side, `You are ${winner === "Eve" ? "Adam" : "Eve"} in the ${name} game`);
    for (const pick of [() => 0, (count) => count - 1, (count, moves) => moves % count]) {
      await page.keyboard.press("r");
      assert.deepEqual(await look(), start);
      const { result, rows } = await playOut(pick);
      assert.match(result, new RegExp(`^${winner} wins\\. \\w`));
      assert.ok(rows[0].length > 1 && rows.every((row) => row.length === rows[0].length));
    }
  });
}

test("the mouse moves a token, and undo takes the move back", async () => {
  await open(guess);
  const start = await look();
  assert.deepEqual([start.options, start.tokens], [["1 0 → 1", "2 0 → 2"], ["0"]]);
  await page.click(".node.option:has-text('2')");
  const moved = await look();
  assert.deepEqual([moved.tokens, moved.rows[0].at(-1), moved.rows[1].slice(0, 2)], [["2"], "a", ["0", "→ 2"]]);
  assert.notDeepEqual(moved.places, start.places);
  await page.click("#options button");
  assert.match((await look()).result, /^Adam wins\. Eve is stuck, .* cycle\{a\}\. This run accepts .*: 0 → 1/);
  await page.click("#undo");
  assert.deepEqual(await look(), moved);
  await page.keyboard.press("u");
  assert.deepEqual(await look(), start);
  assert.ok(await page.isDisabled("#undo"));
});

test("a cycle is judged by its runs, and the reader may play on", async () => {
  await open(eventually);
  const { result, options } = await playOut(() => 0);
  assert.match(result, /it spells .*cycle\{.*\}\. Eve's run rejects .* Adam's run accepts/);
  assert.ok((await page.locator("td.cycle").count()) > 0 && options.length === 2);
  await page.keyboard.press("2");
  const before = await look();
  assert.equal(before.result, null);
  await page.keyboard.press("f");
  assert.match((await look()).result, /^Adam wins\. Eve is stuck/);
  await page.keyboard.press("Backspace");
  assert.deepEqual(await look(), before);
});

test("a resolver answers the reader's letters", async () => {
  await open(buchi("State: 0 [0] 0 {0} [!0] 0 [t] 1 State: 1 [t] 1"));
  assert.equal((await look()).side, "You are Adam in the HD game");
  await page.click("#options button:has-text('!a')");
  assert.match((await look()).result, /^Eve wins\..*cycle\{!a\}.*not in the language/);
  await page.keyboard.press("2");
  assert.match((await look()).result, /^Eve wins\..*!a; cycle\{a\}\. Eve's run accepts/);
});

test("names stay text", async () => {
  const name = "</script><script>console.log('run')</script><!-- <img src=x> $& \u2028";
  const [first, second] = ["</script><b>&lt;", `<i>\\N"'`];
  const quoted = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;
  await open(
    file(`HOA: v1 name: ${quoted(name)} Start: 0 AP: 1 "</svg></script><u>" Acceptance: 1 Inf(0) --BODY--
          State: 0 ${quoted(first)} [t] 0 [0] 1 State: 1 ${quoted(second)} [0] 1 {0} --END--`),
  );
  assert.equal(await page.textContent("#name"), name);
  assert.deepEqual(await page.locator(".node text").allTextContents(), [first, second]);
  assert.match(await page.textContent("#legend"), /= "<\/svg><\/script><u>"/);
  const { result, rows } = await playOut((count) => count - 1);
  assert.match(result, /^Adam wins/);
  assert.deepEqual(rows[1].slice(0, 2), [first, `→ ${second}`]);
  assert.equal(await page.locator("script").count(), 2);
  assert.equal(await page.locator("b, i, u, img").count(), 0);
});

test("a large automaton pans and zooms, and the view follows the token", async () => {
  const chain = Array.from({ length: 80 }, (_, q) => `State: ${q} [0] ${q + 1}`).join(" ");
  await open(buchi(`${chain} State: 80 [0] 81 [0] 82 State: 81 [0] 81 {0} State: 82 [!0] 82 {0}`));
  const view = async () => (await page.getAttribute(".board > svg", "viewBox")).split(" ").map(Number);
  const isTokenInView = async () => {
    const [token, board] = [await page.locator(".token").boundingBox(), await page.locator(".board").boundingBox()];
    return token.x > board.x && token.x < board.x + board.width;
  };
  assert.ok(await isTokenInView());
  const start = await view();
  await page.keyboard.press("+");
  const close = await view();
  assert.ok(close[2] < start[2]);
  await page.mouse.move(400, 200);
  await page.mouse.down();
  await page.mouse.move(300, 200);
  await page.mouse.up();
  const dragged = await view();
  assert.ok(dragged[0] > close[0] && dragged[2] === close[2]);
  await page.mouse.wheel(0, 100);
  await page.waitForFunction((width) => document.querySelector(".board > svg").viewBox.baseVal.width > width + 1, close[2]);
  await page.keyboard.press("f");
  assert.deepEqual((await look()).tokens, ["80"]);
  assert.ok(await isTokenInView());
  await page.keyboard.press("0");
  assert.ok((await view())[2] > 5 * start[2]);
});

test("a page that loads in a hidden frame looks the same once it is shown", async () => {
  const source = file(histdet("play", eventually), "html");
  const layout = () => ({
    view: document.querySelector(".board > svg").getAttribute("viewBox"),
    places: [...document.querySelectorAll(".token")].map((token) => token.style.transform),
  });
  const framed = async (attributes) => {
    const host = `<iframe ${attributes} width="1000" height="600" src="${pathToFileURL(source).href}"></iframe>`;
    await page.goto(pathToFileURL(file(host, "html")).href);
    await page.evaluate(() => (document.querySelector("iframe").hidden = false));
    const frame = page.frames()[1];
    // Sizes are reported between one drawn frame and the next.
    await frame.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    return frame.evaluate(layout);
  };
  assert.deepEqual(await framed("hidden"), await framed(""));
});
