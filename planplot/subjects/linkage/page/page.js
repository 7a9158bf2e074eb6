"use strict";
// Shows the scenes that planplot has drawn, one for each crank angle. Lengths are tenths of a millimetre.

const data = JSON.parse(document.getElementById("data").textContent);
const slider = document.getElementById("angle");
const playButton = document.getElementById("play");
const hiddenRoles = new Set();

const FONT = 44;
const CLEAR = 27; // from the middle line of a label to any ink
const APART = 1.05 * FONT; // between the middle lines of two labels
const ON_LETTERS = 1000; // the cost of less, which no lines outweigh
const DEGREES_A_SECOND = 60;
const DIRECTIONS = 16;
const PENS = ["thick", "thin", "dashed", "centre", "phantom", "fill"];

function add(parent, name, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function write(parent, spans, attributes) {
  const text = add(parent, "text", { "font-size": FONT, ...attributes });
  let lowered = 0;
  for (const [letters, index] of spans) {
    add(text, "tspan", { dy: -lowered }, letters);
    lowered = index ? FONT / 4 : 0;
    if (index) add(text, "tspan", { dy: lowered, "font-size": "72%" }, index);
  }
}

function halfWidth(spans) {
  return 0.27 * FONT * spans.reduce((sum, [letters, index]) => sum + letters.length + 0.72 * index.length, 0);
}

function* pointsAlong(line) {
  for (let k = 2; k < line.length; k += 2) {
    const [x, y, dx, dy] = [line[k - 2], line[k - 1], line[k] - line[k - 2], line[k + 1] - line[k - 1]];
    const steps = Math.ceil(Math.hypot(dx, dy) / 12) || 1;
    for (let step = 0; step <= steps; step++) yield [x + (dx * step) / steps, y + (dy * step) / steps];
  }
}

function squaredGap([x, y], [x1, y1, x2, y2]) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const share = Math.min(Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return (x1 + share * dx - x) ** 2 + (y1 + share * dy - y) ** 2;
}

class View {
  constructor(svg, { boxes, still, scenes, bars }) {
    Object.assign(this, { svg, boxes, still, scenes, bars });
    this.choices = new Map(); // where each label was last, so that it does not flit about
  }

  show(position) {
    const box = this.boxes[position] ?? this.boxes[0];
    this.svg.setAttribute("viewBox", box.join(" "));
    this.svg.replaceChildren();
    this.ink = []; // [x, y, how bad it is to cover]
    this.letters = []; // points on the middle lines of the labels written so far
    const labels = [];
    for (const [role, layer] of [...Object.entries(this.still), ...Object.entries(this.scenes[position])]) {
      if (hiddenRoles.has(role)) continue;
      this.drawLayer(add(this.svg, "g", { class: role }), layer, { links: 3, dimensions: 1, paths: 0 }[role]);
      labels.push(...layer.labels.map((label) => [role, ...label]));
    }
    for (const kind of ["size", "name", "number"]) {
      for (const [role, , spans, ends] of labels.filter((label) => label[1] === kind)) {
        const group = add(this.svg, "g", { class: role });
        if (kind === "size") this.writeAlong(group, spans, ends);
        else this.writeBeside(group, spans, ends, kind);
      }
    }
    if (this.bars) this.drawScaleBar(box, ...this.bars[position]);
  }

  drawLayer(group, layer, weight) {
    for (const pen of PENS.filter((name) => name in layer)) {
      add(group, "path", { class: pen, d: layer[pen].map((line) => `M${line.join(" ")}`).join("") });
      for (const line of weight ? layer[pen] : []) this.keepClear(line, weight);
    }
    for (const [cx, cy, r] of layer.circles ?? []) add(group, "circle", { class: "circles", cx, cy, r });
  }

  keepClear(line, weight) {
    for (const [x, y] of pointsAlong(line)) this.ink.push([x, y, weight]);
  }

  // Of the places offered, the one that covers the least. A label stays where it was unless that costs more.
  choose(spans, places, reluctance) {
    const last = this.choices.get(String(spans)) ?? 0;
    const [[x, y], reach] = [places[0].spine, Math.max(...places.map((place) => place.reach))];
    const isNear = (dot) => Math.abs(dot[0] - x) < reach && Math.abs(dot[1] - y) < reach;
    const [ink, letters] = [this.ink.filter(isNear), this.letters.filter(isNear)];
    const costs = places.map(({ spine, cost }, k) => {
      for (const dot of ink) if (squaredGap(dot, spine) < CLEAR ** 2) cost += dot[2];
      for (const dot of letters) if (squaredGap(dot, spine) < APART ** 2) cost += ON_LETTERS;
      return cost + reluctance(k, last);
    });
    const best = costs.indexOf(Math.min(...costs));
    this.choices.set(String(spans), best);
    this.letters.push(...pointsAlong(places[best].spine));
    return places[best];
  }

  // A dimension's text: somewhere over its line, at need under it or past its end, and never upside down.
  writeAlong(group, spans, [x1, y1, x2, y2]) {
    let turn = Math.atan2(y2 - y1, x2 - x1);
    if (Math.cos(turn + 0.01) < 0) turn += Math.PI;
    const [cos, sin, half, length] = [Math.cos(turn), Math.sin(turn), 0.86 * halfWidth(spans), Math.hypot(x2 - x1, y2 - y1)];
    const place = (shift, rise, cost) => {
      const [x, y] = [(x1 + x2) / 2 + shift * cos + rise * sin, (y1 + y2) / 2 + shift * sin - rise * cos];
      const spine = [x - half * cos, y - half * sin, x + half * cos, y + half * sin];
      return { x, y, spine, reach: length / 2 + 3 * half + 3 * FONT, cost };
    };
    const [slack, past] = [Math.max(length / 2 - half - 20, 0), length / 2 + half + 20];
    const places = [[CLEAR, 0], [-CLEAR, 100], [CLEAR + APART, 300]].flatMap(([rise, cost]) => [
      ...[0, -1, 1, -2, 2, -3, 3].map((step) => place((step / 3) * slack, rise, cost + 2 * Math.abs(step))),
      ...[-past, past].map((shift) => place(shift, rise, cost + 200)),
    ]);
    const { x, y } = this.choose(spans, places, (k, last) => (k === last ? 0 : 8));
    write(group, spans, { y: FONT / 4, "font-size": 0.86 * FONT, transform: `matrix(${[cos, sin, -sin, cos, x, y]})` });
  }

  // A point's name or a link's number: on some side of it, near or a little further, and far only to clear other labels.
  writeBeside(group, spans, [x1, y1, x2 = x1, y2 = y1], kind) {
    const half = halfWidth(spans);
    const places = [24, 56, 100].flatMap((gap) =>
      Array.from({ length: DIRECTIONS }, (_, direction) => {
        const turn = 2 * Math.PI * (direction / DIRECTIONS - 1 / 8);
        const x = x1 + 0.35 * (x2 - x1) + (half + gap) * Math.cos(turn);
        const y = y1 + 0.35 * (y2 - y1) + (FONT / 2 + gap) * Math.sin(turn);
        return { x, y, spine: [x - half + 10, y, x + half - 10, y], reach: 3 * half + 7 * FONT, cost: gap > 56 ? 200 : gap / 6 };
      }),
    );
    const { x, y } = this.choose(spans, places, (k, last) => 2 - 2 * Math.cos((2 * Math.PI * (k - last)) / DIRECTIONS));
    write(group, spans, { class: kind, x, y: y + FONT / 3 });
  }

  drawScaleBar(box, length, caption) {
    const [x, y] = [box[0], box[1] + box[3]];
    const group = add(this.svg, "g", { class: "dimensions" });
    add(group, "path", { d: `M${x} ${y - 20}v15h${length}v-15` });
    add(group, "text", { x: x + length + 15, y, "font-size": 0.86 * FONT, style: "text-anchor: start" }, caption);
  }
}

const views = Object.entries(data.views).map(([id, view]) => new View(document.getElementById(id), view));
const [first, last] = [data.angles[0], data.angles.at(-1)];
let [angle, heading, position, request] = [0, data.forward, -1, null];

function draw() {
  for (const view of views) view.show(position);
  document.getElementById("reading").textContent = data.readings[position];
  document.querySelectorAll("#values td").forEach((cell, k) => (cell.textContent = data.values[position][k]));
}

function turnTo(wanted) {
  const misses = data.angles.map((each) => Math.abs(each - wanted));
  const nearest = misses.indexOf(Math.min(...misses));
  angle = wanted;
  slider.value = data.angles[nearest];
  if (nearest !== position) {
    position = nearest;
    draw();
  }
}

// A crank that cannot turn fully rocks between the ends of its range.
function advance(seconds) {
  const next = angle + heading * seconds * Math.min(DEGREES_A_SECOND, (last - first) / 2);
  if (data.turns) return turnTo((next + data.period) % data.period);
  if (next < first || next > last) heading = next < first ? 1 : -1;
  turnTo(Math.min(Math.max(next, first), last));
}

function play(playing) {
  cancelAnimationFrame(request);
  request = null;
  playButton.textContent = playButton.dataset[playing ? "pause" : "play"];
  let before = null;
  const tick = (now) => {
    advance(Math.min(now - (before ?? now), 100) / 1000);
    before = now;
    request = requestAnimationFrame(tick);
  };
  if (playing) request = requestAnimationFrame(tick);
}

function stopAt(wanted) {
  play(false);
  turnTo(wanted);
}

playButton.addEventListener("click", () => play(request === null));
document.getElementById("working").addEventListener("click", () => stopAt(data.angles[data.working]));
slider.addEventListener("input", () => stopAt(slider.valueAsNumber));
slider.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  stopAt(data.angles[position + step] ?? angle);
});
for (const box of document.querySelectorAll("[data-role]")) {
  box.addEventListener("change", () => {
    hiddenRoles[box.checked ? "delete" : "add"](box.dataset.role);
    draw();
  });
}

Object.assign(slider, { min: first, max: last });
turnTo(data.angles[data.working]);
play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
