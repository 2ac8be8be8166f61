import assert from "node:assert/strict";
import { test } from "node:test";
import { roomAlong, roomBeside, uncovered } from "../../assets/js/drawing/declutter.js";

const box = (left, top, right, bottom) => ({ left, top, right, bottom });

test("a label gives way to the marker, and to a label that matters more and is itself kept", () => {
  const labels = [box(0, 0, 40, 16), box(30, 0, 70, 16), box(60, 0, 100, 16), box(0, 50, 40, 66)];
  assert.deepEqual(uncovered(labels, [box(20, 45, 42, 67)]), [true, false, true, false]);
});

test("the marker's label takes the first free side that is on the chart, or none", () => {
  const ring = box(90, 90, 110, 110);
  const label = { width: 80, height: 20 };
  const chart = box(0, 0, 300, 300);
  const above = { dx: 0, dy: -23, box: box(60, 67, 140, 87) };
  assert.deepEqual(roomBeside(ring, label, [], chart), above);
  assert.equal(roomBeside(ring, label, [], box(0, 90, 300, 300)).dy, 23);
  assert.equal(roomBeside(ring, label, [box(90, 0, 110, 300)], chart).dx, 53);
  assert.equal(roomBeside(ring, label, [chart], chart), null);
});

test("a line's name moves as little as it can, and not far", () => {
  const [name, chart] = [box(10, 50, 90, 66), box(0, 0, 300, 300)];
  assert.deepEqual(roomAlong(name, [box(0, 40, 30, 62)], chart), box(10, 66, 90, 82));
  assert.equal(roomAlong(name, [box(0, 0, 30, 110)], chart), undefined);
});
