/* What the panels draw with. Text reaches the page only as text nodes, never as markup. */

const find = (selector) => document.querySelector(selector);

function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

const line = (points) => `M${points.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join(" ")}`;
const loop = (points) => `${line(points)}Z`;
const addPath = (parent, style, d) => add(parent, "path", { class: style, d });
const addDot = (parent, style, [cx, cy], r) => add(parent, "circle", { class: style, cx, cy, r });
const addText = (parent, style, [x, y], text) => add(parent, "text", { class: style, x, y }, text);

/* Empties a panel's drawing, and returns its width and height: never less than its margins need. */
function clear(svg) {
  svg.replaceChildren();
  return [svg.clientWidth, svg.clientHeight].map((size) => Math.max(size, 120));
}

const figure = (value, digits = 7) => String(Number(value.toPrecision(digits)));
const areaText = (area) => figure(area) + (result.units ? ` ${result.units}²` : "");
const percent = (share) => `${share < 0.01 ? figure(100 * share, 2) : (100 * share).toFixed(1)}%`;
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/* ---- Parts ---- */

const PART_STYLES = ["a", "b"];

function boxOf(points) {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extent(points.map((p) => p[axis])));
  return { centre: [(left + right) / 2, (bottom + top) / 2], size: [right - left, top - bottom] };
}

const scaleToFit = (box, [width, height]) =>
  Math.max(Math.min(width / box.size[0], height / box.size[1]), 0);

/* From the parts' coordinates to a panel's, with the box's centre at `at`. */
const viewer = ({ centre }, scale, at) => ([x, y]) =>
  [at[0] + (x - centre[0]) * scale, at[1] - (y - centre[1]) * scale];

function partPath(part, toPanel) {
  const { outline, holes } = result.parts[part];
  return [outline, ...holes].map((ring) => loop(ring.map(toPanel))).join("");
}

function addPart(svg, part, toPanel) {
  addPath(svg, `part ${PART_STYLES[part]}`, partPath(part, toPanel));
  if (hulls[part].length < result.parts[part].outline.length)
    addPath(svg, `own-hull ${PART_STYLES[part]}`, loop(hulls[part].map(toPanel)));
}

/* The point `distance` beyond `point`, as seen from `from`. */
function beyond(from, point, distance) {
  const share = 1 + distance / (Math.hypot(point[0] - from[0], point[1] - from[1]) || 1);
  return [lerp(from[0], point[0], share), lerp(from[1], point[1], share)];
}

const meanOf = (points) =>
  [0, 1].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / points.length);

/* ---- Charts ---- */

/* Round values between two ends, about `count` of them. */
function ticksOf([low, high], count) {
  const rough = (high - low) / Math.max(count, 1);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((k) => k * decade >= rough);
  const first = Math.ceil(low / step - 1e-9);
  return range(Math.floor(high / step + 1e-9) - first + 1).map((i) => (first + i) * step);
}

/* Draws two axes, whose x is in degrees. Returns the maps between values and the panel. */
function addAxes(svg, [width, height], x, y) {
  const labels = y.ticks.map((value) => figure(value, 10));
  const left = 26 + 6.5 * Math.max(0, ...labels.map((label) => label.length));
  const [right, top, bottom] = [width - 14, 12, height - 36];
  const toPanel = ([u, v]) => [
    lerp(left, right, u / x.most),
    lerp(bottom, top, (v - y.range[0]) / (y.range[1] - y.range[0])),
  ];
  for (const value of x.ticks) {
    const [at] = toPanel([value, 0]);
    addPath(svg, "grid", line([[at, top], [at, bottom + 4]]));
    addText(svg, "", [at, bottom + 13], `${figure(value)}°`);
  }
  y.ticks.forEach((value, i) => {
    const [, at] = toPanel([0, value]);
    addPath(svg, "grid", line([[left - 4, at], [right, at]]));
    addText(svg, "end", [left - 8, at], labels[i]);
  });
  addText(svg, "", [(left + right) / 2, bottom + 28], x.name);
  add(svg, "text", { transform: `translate(6 ${(top + bottom) / 2}) rotate(-90)` }, y.name);

  const offset = (event) => {
    const box = svg.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const fromPanel = ([px, py]) => [
    x.most * clamp((px - left) / (right - left), 0, 1),
    lerp(...y.range, clamp((bottom - py) / (bottom - top), 0, 1)),
  ];
  return { toPanel, fromPanel, offset, top, bottom };
}

/* The colour of an area, from the least on a map (0) to the greatest (1). */
function shade(share, light = 1) {
  const stops = [[255, 250, 222], [205, 229, 214], [160, 192, 212], [133, 147, 186]];
  const at = clamp(share, 0, 1) * (stops.length - 1);
  const i = Math.min(Math.floor(at), stops.length - 2);
  return `rgb(${stops[i].map((v, k) => Math.round(light * lerp(v, stops[i + 1][k], at - i)))})`;
}

/* Makes a chart move the packing. `atPointer` and `atKey` return the view to show. */
function steerBy(svg, page, atPointer, atKey) {
  svg.addEventListener("pointermove", (event) => page.show(atPointer(event)));
  svg.addEventListener("click", (event) => page.hold(atPointer(event)));
  svg.addEventListener("pointerleave", () => page.show(page.held));
  onArrows(svg, (dx, dy) => page.hold(atKey(dx, dy)));
}

function onArrows(element, act) {
  const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  element.addEventListener("keydown", (event) => {
    if (!(event.key in arrows)) return;
    event.preventDefault();
    act(...arrows[event.key]);
  });
}
