import assert from "node:assert/strict";
import { afterEach, beforeEach, mock, test } from "node:test";
import { History } from "../../assets/js/core/history.js";
import { Queue } from "../../assets/js/core/queue.js";
import { Store } from "../../assets/js/core/state.js";

beforeEach(() => mock.timers.enable({ apis: ["setTimeout"] }));
afterEach(() => mock.timers.reset());

async function wait(milliseconds = 0) {
  mock.timers.tick(milliseconds);
  await new Promise(setImmediate);
}

/** A queue whose first request has been sent, to a server that answers when it is told to. */
function connected() {
  const study = { level: 0, title: "" };
  const store = new Store();
  store.start({ key: "k", study, accepted: study, baseline: study, saved: null, view: {} });
  const history = new History(store);
  const seen = { asked: [], drawn: [], notice: null, busy: false, outdated: false, restored: [] };
  const waiting = [];
  const ask = (page, { study, action, step }, watch) => {
    seen.asked.push(`${page} ${action?.name ?? study.level}, step ${step}`);
    return new Promise((resolve) => waiting.push({ resolve, watch }));
  };
  const queue = new Queue(store, history, ask, {
    isMounted: () => true,
    ignores: () => ["title"],
    receive: (_page, data) => seen.drawn.push(data),
    markBusy: (_page, busy) => Object.assign(seen, { busy }),
    markBehind: (_page, behind) => Object.assign(seen, { behind }),
    markOutdated: (_page, outdated) => Object.assign(seen, { outdated }),
    restoreControls: (page) => seen.restored.push(page),
    showProgress: () => {},
    addJobCard: (cancel) => ({
      show: ({ doing }) => Object.assign(seen, { card: doing, cancel }),
      remove: () => Object.assign(seen, { card: null }),
    }),
    notify: (notice) => Object.assign(seen, { notice }),
    download: (file) => Object.assign(seen, { file }),
  });
  store.watch(() => queue.update());
  queue.update();
  const reply = (body) => {
    waiting.shift().resolve(body);
    return wait();
  };
  const answer = (more) => reply({ steps: 1, frame: {}, ...more });
  const report = (status) => {
    waiting[0].watch(status, reply);
    return wait();
  };
  const slide = (level) => store.set({ "study.level": level });
  return { store, history, queue, seen, reply, answer, report, slide };
}

test("one request is in flight, every answer is drawn, and the latest value wins", async () => {
  const { seen, answer, slide } = connected();
  for (const level of [1, 2, 3]) slide(level);
  assert.deepEqual([seen.asked, seen.busy], [["map 0, step 0"], true]);
  await answer({ data: "first" });
  await answer({ data: "last" });
  assert.deepEqual(seen.asked, ["map 0, step 0", "map 3, step 0"]);
  assert.deepEqual([seen.drawn, seen.busy], [["first", "last"], false]);
});

test("figures are marked from a move until the answer to the last one", async () => {
  const { store, queue, seen, answer, slide } = connected();
  assert.equal(seen.behind, false); // there are none yet
  await answer();
  store.set({ "study.title": "New" });
  queue.send({ name: "save" });
  await answer();
  assert.equal(seen.behind, false);
  await answer();
  slide(1);
  assert.equal(seen.behind, true);
  slide(0); // back again, but the answer about 1 is on its way
  assert.equal(seen.behind, true);
  await answer();
  assert.equal(seen.behind, true);
  await answer();
  assert.equal(seen.behind, false);
});

test("a page is asked again for its own view, and not for what it handles alone", async () => {
  const { store, seen, answer } = connected();
  await answer();
  store.set({ "study.title": "New", "view.setup": { tab: "saved" } });
  assert.equal(seen.asked.length, 1);
  store.set({ "view.map": { tab: "other" } });
  assert.equal(seen.asked.length, 2);
});

test("the rest of an answer waits a moment, and gives way to a slider that moves", async () => {
  const { seen, answer, slide } = connected();
  await answer({ steps: 2 });
  slide(1);
  await wait();
  await answer({ steps: 2 });
  await wait(119);
  assert.deepEqual(seen.asked, ["map 0, step 0", "map 1, step 0"]);
  await wait(1);
  assert.equal(seen.asked.at(-1), "map 1, step 1");
});

test("a move does not wait for the rest of the last answer, which is then not drawn", async () => {
  const { store, seen, answer, slide } = connected();
  await answer({ steps: 2, data: "shown" });
  await wait(120);
  store.set({ "study.title": "New" });
  await wait();
  assert.equal(seen.asked.at(-1), "map 0, step 1");
  slide(1);
  await wait();
  await wait();
  assert.deepEqual([seen.asked.at(-1), seen.behind], ["map 1, step 0", true]);
  await answer({ data: "too late" });
  await answer({ data: "moved" });
  assert.deepEqual([seen.drawn, seen.behind], [["shown", "moved"], false]);
});

test("a crowded server can put off the rest of an answer", async () => {
  const { seen, answer } = connected();
  await answer({ steps: 2, data: "shown" });
  await wait(120);
  await answer({ steps: 3, pause_ms: 500 });
  await wait(499);
  assert.equal(seen.asked.at(-1), "map 0, step 1");
  await wait(1);
  await answer({ steps: 1, data: "rest" });
  assert.deepEqual([seen.asked.at(-1), seen.drawn], ["map 0, step 2", ["shown", "rest"]]);
});

test("buttons go in order, before the redraw that they cause", async () => {
  const { store, queue, seen, answer } = connected();
  const given = [];
  queue.send({ name: "load" });
  queue.send({ name: "share" }, (data) => given.push(data));
  await answer();
  await answer({ study: { level: 7 }, baseline: { level: 7 }, saved: { revision: 2 } });
  await answer({ data: "token" });
  assert.deepEqual(seen.asked.slice(1), ["map load, step 0", "map share, step 0", "map 7, step 0"]);
  assert.deepEqual([given, seen.drawn, store.now.saved], [["token"], [], { revision: 2 }]);
});

test("a report is made in the background, and leaves a later study alone", async () => {
  const { store, queue, seen, answer, report, slide } = connected();
  await answer();
  queue.send({ name: "document" });
  await report({ doing: "Drawing", background: true });
  assert.deepEqual([seen.card, seen.busy], ["Drawing", false]);
  slide(1);
  assert.equal(seen.asked.at(-1), "map 1, step 0");
  await answer({ download: { name: "report.pdf" }, frame: { of: 0 } });
  assert.deepEqual([seen.file, seen.card], [{ name: "report.pdf" }, null]);
  assert.notDeepEqual(store.now.frame, { of: 0 });
});

test("a job that has been overtaken, or whose page has been left, is dropped", async () => {
  const { queue, seen, report, slide } = connected();
  await report({ doing: "Working" });
  assert.equal(seen.asked.length, 1);
  slide(1);
  await report({ doing: "Working" });
  await wait();
  assert.deepEqual([seen.asked.at(-1), seen.notice], ["map 1, step 0", null]);
  queue.open = "outcomes";
  await report({ doing: "Working" });
  await wait();
  assert.deepEqual([seen.asked.length, seen.card, seen.busy], [2, null, false]);
});

test("after Cancel or a failure the settings stay, and nothing is sent unasked", async () => {
  const { store, queue, seen, reply, answer, report, slide } = connected();
  await answer();
  slide(1);
  await report({ doing: "Working" });
  seen.cancel();
  await wait();
  await wait(60_000);
  assert.match(seen.notice, /^Cancelled/);
  assert.deepEqual([store.now.study.level, seen.outdated, seen.asked.length], [1, true, 2]);
  queue.tryAgain();
  await reply({ error: "Error 504.", again: true });
  await wait(60_000);
  assert.deepEqual([seen.notice, seen.asked.length], ["Error 504.", 3]);
  queue.tryAgain();
  await answer();
  assert.deepEqual([seen.notice, seen.outdated], [null, false]);
});

test("an answer without a frame leaves the last one in place", async () => {
  const { store, queue, answer } = connected();
  await answer({ frame: { liabilities: 5 } });
  queue.send({ name: "save" });
  await answer({ frame: null });
  assert.deepEqual(store.now.frame, { liabilities: 5 });
});

test("a refused change is taken back, and the reason stays until the next", async () => {
  const { store, history, seen, reply, answer, slide } = connected();
  await answer();
  slide(9);
  await reply({ error: "Too high." });
  await answer();
  assert.deepEqual([store.now.study.level, history.canUndo], [0, false]);
  assert.equal(seen.notice, "That change was not made. Too high.");
  slide(1);
  await answer();
  assert.equal(seen.notice, null);
});

test("with nothing to go back to, a refusal marks the page as out of date", async () => {
  const { seen, reply } = connected();
  await reply({ error: "No data." });
  assert.deepEqual([seen.notice, seen.outdated, seen.asked.length], ["No data.", true, 1]);
});

test("a refused button puts its controls back", async () => {
  const { queue, seen, reply, answer } = connected();
  await answer();
  queue.send({ name: "change" });
  await reply({ error: "Not that." });
  assert.deepEqual([seen.notice, seen.restored], ["Not that.", ["map"]]);
});

test("when the line drops, the picture is asked for again and a button is not", async () => {
  const { queue, seen, reply, answer } = connected();
  await answer();
  queue.send({ name: "save" });
  await reply({ retryMs: 1500 });
  await reply({ retryMs: 1500 });
  await wait(1499);
  assert.deepEqual(seen.asked.slice(1), ["map save, step 0", "map 0, step 0"]);
  await wait(1);
  await answer();
  assert.deepEqual(seen.asked.slice(3), ["map 0, step 0"]);
  assert.match(seen.notice, /your last button press may not have been carried out/);
});

test("a page that has been left asks for no more, and catches up when it is opened", async () => {
  const { queue, seen, answer, slide } = connected();
  queue.open = "outcomes";
  slide(1);
  await answer({ steps: 2 });
  await answer();
  await wait(1000);
  assert.deepEqual(seen.asked, ["map 0, step 0", "outcomes 1, step 0"]);
  queue.open = "map";
  queue.update();
  assert.equal(seen.asked.at(-1), "map 1, step 0");
});
