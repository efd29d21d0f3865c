/* The data, and how to read it. Every formula, area and placement comes from the C library; this
 * only evaluates them. docs/theory/paper.md describes the fields. */

const data = JSON.parse(document.getElementById("data").textContent);
const { result, hulls, mosaics } = data;
const samples = data.profile ? data.profile.samples : [];
const RADIANS = Math.PI / 180;
const LETTERS = ["A", "B"];

const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
const lerp = (a, b, share) => a + (b - a) * share;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const leastOf = (items, cost) => items.reduce((a, b) => (cost(b) < cost(a) ? b : a), items[0]);
const extent = (values) => [leastOf(values, (v) => v), leastOf(values, (v) => -v)];

/* ---- Placements ---- */

function placer({ mirror, angle, translation: [dx, dy] }) {
  const [cos, sin] = [Math.cos(angle * RADIANS), Math.sin(angle * RADIANS)];
  const flip = mirror ? -1 : 1;
  return ([x, y]) => [x * cos - flip * y * sin + dx, x * sin + flip * y * cos + dy];
}

/* `inner`, and then `outer`. */
function compose(outer, inner) {
  return {
    mirror: outer.mirror !== inner.mirror,
    angle: outer.angle + (outer.mirror ? -inner.angle : inner.angle),
    translation: placer(outer)(inner.translation),
  };
}

function invert({ mirror, angle, translation }) {
  const back = { mirror, angle: mirror ? angle : -angle, translation: [0, 0] };
  return { ...back, translation: placer(back)(translation).map((v) => -v) };
}

/* ---- Mosaic maps ---- */

const wave = ([constant, cosine, sine], theta) =>
  constant + cosine * Math.cos(theta * RADIANS) + sine * Math.sin(theta * RADIANS);

const curveAt = (curve, theta) =>
  clamp(wave(curve.numerator, theta) / wave(curve.denominator, theta), 0, 1);

const areaAt = (cell, theta, t) => wave(cell.base, theta) + t * wave(cell.slope, theta);

function stripSides(mosaic, { below, above }, theta) {
  return [
    below === null ? 0 : curveAt(mosaic.curves[below], theta),
    above === null ? 1 : curveAt(mosaic.curves[above], theta),
  ];
}

/* A function from t to the cell there, at one theta. */
function columnAt(mosaic, theta) {
  const at = clamp(theta, 0, mosaic.theta_max);
  const column = [];
  for (const cell of mosaic.cells)
    for (const strip of cell.strips)
      if (strip.from <= at && at <= strip.to) column.push([cell, ...stripSides(mosaic, strip, at)]);
  return (t) =>
    column.length ? leastOf(column, ([, low, high]) => Math.max(low - t, t - high))[0] : mosaic.cells[0];
}

/* Thetas across a curve or a strip, close enough together to draw it. */
function thetasAlong(mosaic, { from, to }) {
  const steps = Math.ceil((120 * (to - from)) / mosaic.theta_max) + (isCrowded(mosaic) ? 0 : 5);
  return range(steps + 1).map((i) => lerp(from, to, i / steps));
}

const isCrowded = (mosaic) => mosaic.cells.length > 400;

const contactName = ({ part, vertex, edge }) => `${LETTERS[part]}${vertex}:${LETTERS[1 - part]}${edge}`;

/* ---- Views: what the packing panel shows, and where the other panels mark it ---- */

function viewOfPoint(mosaic, theta, t) {
  const cell = columnAt(mosaic, theta)(t);
  const motion = { mirror: false, angle: -theta, translation: [t * mosaic.edge_length, 0] };
  const placements = mosaic.placements.map((placement, part) =>
    part === mosaic.contact.part ? compose(motion, placement) : placement);
  return { placements, area: areaAt(cell, theta, t), mosaic, theta, t, cell, quadruple: cell.quadruple };
}

const viewOfCriticalPoint = (mosaic, point) => ({ ...viewOfPoint(mosaic, point.theta, point.t), ...point });

/* A solved packing, turned so that Q lies as it does on the map that is shown. */
function viewOfSolution(placements, area, state, mosaic, shown) {
  const q = shown ? 1 - shown.contact.part : 0;
  const frame = shown ? shown.placements[q] : result.placements[q];
  const carry = compose(frame, invert(placements[q]));
  return { ...state, placements: placements.map((p) => compose(carry, p)), area, mosaic };
}

const UNMOVED = { mirror: false, angle: 0, translation: [0, 0] };

const viewOfSample = (sample, shown) => ({
  ...viewOfSolution([UNMOVED, sample], sample.hull_area, sample.state, mosaics[sample.mosaic], shown),
  sample,
});

const mosaicOfAnswer = mosaics[data.packed_mosaic];

const viewOfAnswer = (shown) => ({
  ...viewOfSolution(result.placements, result.hull_area, result.state, mosaicOfAnswer, shown),
  isAnswer: true,
});

/* How B lies against A in a view. */
function relativePlacement({ placements: [a, b] }) {
  const { mirror, angle } = compose(invert(a), b);
  return { mirror, angle: ((angle % 360) + 360) % 360 };
}
