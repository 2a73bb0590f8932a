import { existsSync } from "node:fs";
import { serveExplorer } from "../../explorer/server.ts";
import { whyAt } from "../../explorer/why_at.ts";
import { allDifferent, defineProblem, prepare, record, Trace } from "../../mod.ts";
import { assert } from "../assert.ts";
import { hard, recorded, scratch } from "../traces/recording.ts";
import { runWhen } from "./serving.ts";

const executablePath = Deno.env.get("PATH").split(":").map((folder) => `${folder}/chromium`).find(existsSync);

const MARKUP = `<img src=x onerror="alert(1)">`;

/** Four tasks in three periods, with markup in every name, and an event of its own. */
const crowded = defineProblem({
  name: "crowded",
  generate: () => ({}),
  model(model) {
    const starts = [1, 2, 3, 4].map((task) => model.variable(`${MARKUP}${task}`, 0, 2));
    model.post(allDifferent(`</svg>${MARKUP}`, starts, "value"));
    model.gantt = starts.map((start) => ({ start, duration: 1, row: "<b>room", group: MARKUP }));
    return (values) => values;
  },
  check: () => undefined,
  observe({ events }) {
    events.on("fail").subscribe(({ count }) => events.emit({ type: "<i>heat", [MARKUP]: count * count }));
  },
});

Deno.test(
  { name: "in a browser", ignore: !executablePath, sanitizeOps: false, sanitizeResources: false },
  async (test) => {
    const { chromium } = await import("playwright-core");
    const browser = await chromium.launch({ executablePath });
    try {
      const page = await browser.newPage({ viewport: { width: 1400, height: 1100 } });
      page.setDefaultTimeout(120_000);
      const faults = [];
      // A page still asks its own server for news while the next one is being opened.
      const homes = [];
      page.on("pageerror", (error) => faults.push(error))
        .on("request", (request) => homes.some((home) => request.url().startsWith(home)) || faults.push(request.url()));
      const drawn = () => page.waitForSelector("body[aria-busy=false]");
      const open = async (explorer) => {
        await runWhen(explorer, () => true);
        homes.push(explorer.url);
        await page.goto(explorer.url);
        await drawn();
      };
      /** Does something that changes the view, and waits for the page to follow. */
      const after = async (action) => {
        await page.evaluate(() => document.body.ariaBusy = "true");
        await action();
        await drawn();
      };
      const field = (name) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name);
      const text = (selector) => page.locator(selector).first().textContent();
      const timelinePoint = async (share) => {
        const { x, y, width } = await page.locator("#timeline-a svg").boundingBox();
        return [x + 50 + share * (width - 54), y + 30];
      };
      const { trace, live } = await recorded(hard);

      await test.step("a click on the timeline and one on a dead end lead to its reasons", async () => {
        await using explorer = serveExplorer([trace]);
        await open(explorer);
        await after(() => page.locator("#top").getByRole("button", { name: "fails" }).click());
        const point = await timelinePoint(0.5);
        await after(() => page.mouse.click(...point));
        const half = live.findIndex(({ type, count }) => type === "fail" && count === hard.failLimit / 2 + 1);
        assert.equal(field("search"), `${live.slice(0, half).findLast(({ type }) => type === "restart").number}`);
        await after(() => page.locator("#tree rect[data-kind=fail]").first().click({ force: true }));
        const event = Number(field("node"));
        const { why } = whyAt(trace, event, []);
        assert.equal(live[event + 1].type, "wipeout");
        assert.match(why.failure, /^(row|column)\[\d+\]/);
        assert.equal(await text("#why strong"), why.failure);
        const step = why.because.map((place) => why.steps[place]).find(({ because }) => because.length > 0);
        await page.locator("#why summary").first().click();
        assert.equal(await text("#why details[open] ul .fact"), why.steps[step.because[0]].fact);
        assert.equal(await text("#why .decisions li:last-child"), why.decisions.at(-1).fact);

        // The URL holds the view, the keyboard moves it, and the back button undoes that.
        const heading = await text("#node .bar");
        await page.reload();
        await drawn();
        assert.equal(await text("#node .bar"), heading);
        await after(() => page.keyboard.press("ArrowUp"));
        assert.equal(live[field("node")].depth, live[event].depth - 1);
        await after(() => page.goBack());
        assert.equal(await text("#node .bar"), heading);

        await page.locator("#tree svg").hover();
        await page.keyboard.down("Control");
        await after(() => page.mouse.wheel(0, -100));
        await page.keyboard.up("Control");
        assert.ok(Number(field("left")) > 0 && Number(field("right")) > Number(field("left")));

        const [from, to] = [await timelinePoint(0.25), await timelinePoint(0.75)];
        await page.mouse.move(...from);
        await page.mouse.down();
        await page.mouse.move(...to);
        await after(() => page.mouse.up());
        assert.ok(Math.abs(field("from") - 150) < 3 && Math.abs(field("to") - 450) < 3);
        assert.match(await text("#effort .bar"), new RegExp(`${field("to") - field("from")} fails in the span`));

        const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Save the tree").click()]);
        assert.match(
          Deno.readTextFileSync(await download.path()),
          /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*<rect/,
        );
      });

      await test.step("two traces are merged where they part, and their efforts compared", async () => {
        const other = await recorded({ ...hard, p: 0, failLimit: 400 });
        await using explorer = serveExplorer([trace, other.trace]);
        await open(explorer);
        const [first, second] = [live, other.live].map((events) => events.filter(({ type }) => type === "choice"));
        const { variable, value } = second.find((one, place) =>
          ["variable", "value"].some((key) => one[key] !== first[place][key])
        );
        const branch = `${trace.header.variables[variable]} = ${value}`;
        assert.ok((await text("#tree .verdict")).includes(`and B ${branch}.`));
        assert.match(await text("#tree svg"), /both.*only A.*only B/);
        assert.match(await text("#effort .bar"), /600 against 400 fails/);
        await after(() => page.locator("#tree rect[data-kind=fail][fill='#e8883a']").first().click({ force: true }));
        assert.match(await text("#node .bar"), /dead end.*trace B/);
        assert.equal(other.live[Number(field("node")) + 1].type, "wipeout");
      });

      await test.step("a user's problem gets its picture and numbers, and names with markup stay text", async () => {
        const run = await prepare({ problem: "crowded", strategy: "chron" }, { plugins: [crowded] });
        const file = `${scratch}/${MARKUP}`;
        record(run, file);
        await run.start();
        await using explorer = serveExplorer([new Trace(file)], { plugins: [crowded] });
        await open(explorer);
        await page.locator("#tree rect[data-kind=fail]").first().hover({ force: true });
        for (const part of ["#timeline-a h2", "#timeline-a svg", "#tree svg", "#why", "#tip"]) {
          assert.ok((await text(part)).includes(MARKUP), part);
        }
        assert.match(await text("svg[aria-label*=Gantt]"), /<b>room/);
        assert.equal(await page.locator("img, b, i").count(), 0);
      });
      await test.step("two shops share their axes, fit a narrow page, and have no search after the last", async () => {
        const shop = { problem: "jobshop", jobs: 12, machines: 12, workLimit: 20_000_000 };
        const runs = [await recorded({ ...shop, seed: 1 }), await recorded({ ...shop, seed: 2, strategy: "chron" })];
        await using explorer = serveExplorer(runs.map((run) => run.trace));
        await page.setViewportSize({ width: 420, height: 900 });
        await open(explorer);
        assert.match(await text("#conclusion"), /^A is ahead after 20M of work/);
        assert.match(await text("#timeline-a svg"), /local-search \d+%.*work$/);
        const scales = [];
        for (const side of ["#timeline-a", "#timeline-b"]) {
          const [section, plot] = await Promise.all(
            [side, `${side} .timeline`].map((one) => page.locator(one).boundingBox()),
          );
          assert.ok(plot.width > 300 && plot.x + plot.width <= section.x + section.width && section.width <= 420);
          scales.push((await text(`${side} svg`)).match(/the other run\D*([\d,]+)/)[1]);
        }
        assert.equal(scales[0], scales[1]);
        const last = runs[0].result.stats.restarts;
        await after(() => page.goto(`${homes.at(-1)}#b=2&search=${last - 1}`));
        await after(() => page.keyboard.press("]"));
        await page.keyboard.press("]");
        assert.equal(field("search"), `${last}`);
        await page.setViewportSize({ width: 1400, height: 1100 });
      });
      await test.step("a dead end's reason is in sight above a tall picture, and near the tree of a narrow page", async () => {
        await using explorer = serveExplorer([trace]);
        await page.setViewportSize({ width: 1400, height: 500 });
        await open(explorer);
        await after(() => page.locator("#tree rect[data-kind=fail]").first().click({ force: true }));
        const boxes = (...parts) => Promise.all(parts.map((part) => page.locator(part).first().boundingBox()));
        const [panel, reason] = await boxes("#node", "#why strong");
        assert.ok(reason.y + reason.height < panel.y + panel.height);
        assert.equal(await text("#picture h3"), "Domains of cell");
        await after(() => page.setViewportSize({ width: 420, height: 900 }));
        const [tree, node, effort] = await boxes("#tree", "#node", "#effort");
        assert.ok(tree.y < node.y && node.y < effort.y);
        await page.setViewportSize({ width: 1400, height: 1100 });
      });
      await test.step("a gain leads to its own solution among those of one search", async () => {
        const run = await recorded({ problem: "jobshop", jobs: 5, machines: 5, strategy: "chron", seed: 1 });
        await using explorer = serveExplorer([run.trace]);
        await open(explorer);
        const place = run.live.flatMap(({ type }, place) => type === "solution" ? place : []).at(-2);
        await after(() => page.getByRole("button", { name: `solution ${run.live[place].objective}` }).click());
        assert.equal(Number(field("node")), run.live.slice(0, place).findLastIndex(({ type }) => type === "choice"));
      });
      await test.step("a damaged trace is not said to be followed", async () => {
        const whole = await recorded({ problem: "magic", order: 12, strategy: "chron", seed: 1, failLimit: 15_000 });
        const bytes = Deno.readFileSync(whole.trace.file);
        bytes[bytes.length - 5] ^= 1;
        Deno.writeFileSync(`${scratch}/damaged`, bytes);
        await using explorer = serveExplorer([new Trace(`${scratch}/damaged`)]);
        await open(explorer);
        assert.match((await page.locator("#timeline-a .badge").allTextContents()).join("|"), /^[^|]*is damaged[^|]*$/);
      });
      await test.step("a trace of the elite level is not said to have spent no effort", async () => {
        await using explorer = serveExplorer([(await recorded({ ...hard, failLimit: 100 }, "elite")).trace]);
        await open(explorer);
        assert.match(await text("#effort"), /^EffortA trace of --trace-level elite/);
      });
      await test.step("the page follows a trace that is still being written", async () => {
        const bytes = Deno.readFileSync(trace.file);
        const file = `${scratch}/unfinished`;
        Deno.writeFileSync(file, bytes.subarray(0, -1));
        await using explorer = serveExplorer([new Trace(file)]);
        await open(explorer);
        assert.doesNotMatch(await text("#effort"), /600 fails/);
        Deno.writeFileSync(file, bytes.subarray(-1), { append: true });
        await page.getByText("600 fails in the whole run").waitFor();
        assert.equal(await text("#timeline-a .badge"), "limit");
      });
      assert.deepEqual(faults, []);
    } finally {
      await browser.close();
    }
  },
);
