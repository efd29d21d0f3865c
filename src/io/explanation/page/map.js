/* The mosaic map: cells shaded by area, extreme curves and critical points. */

const KINDS = ["P_L", "P_R", "Q_L", "Q_R"];

function mapPanel(page) {
  const svg = find("#map svg");
  const SHADES = 40; /* cells of one shade share a path, so that a crowded map stays quick */
  const SNAP = 8; /* pixels */
  let axes, marks;

  function cellPath(cell) {
    return cell.strips.map((strip) => {
      const thetas = thetasAlong(page.mosaic, strip);
      const side = (i) => thetas.map((theta) => [theta, stripSides(page.mosaic, strip, theta)[i]]);
      return loop([...side(0), ...side(1).reverse()].map(axes.toPanel));
    }).join("");
  }

  function addCells({ cells }) {
    const areas = cells.map((cell) => areaAt(cell, cell.theta, cell.t));
    const [low, high] = extent(areas);
    const paths = range(SHADES + 1).map(() => []);
    cells.forEach((cell, i) =>
      paths[Math.round((SHADES * (areas[i] - low)) / (high - low || 1))].push(cellPath(cell)));
    paths.forEach((path, i) => {
      const colour = shade(i / SHADES);
      add(svg, "path", { d: path.join(""), style: `fill:${colour};stroke:${colour};stroke-width:.6` });
    });
  }

  function addLabel(mosaic, cell) {
    const { p_left, p_right, q_left, q_right } = cell.quadruple;
    const text = `${p_left},${p_right} · ${q_left},${q_right}`;
    const [x, y] = axes.toPanel([cell.theta, cell.t]);
    const holds = (dx, dy) => {
      const [theta, t] = axes.fromPanel([x + dx, y + dy]);
      return cell.strips.some((strip) => {
        const [low, high] = stripSides(mosaic, strip, theta);
        return strip.from < theta && theta < strip.to && low < t && t < high;
      });
    };
    const fits = (dx, dy) => holds(-dx, -dy) && holds(dx, -dy) && holds(-dx, dy) && holds(dx, dy);
    const half = 2.2 * text.length;
    if (fits(half, 4)) addText(svg, "cell", [x, y], text);
    else if (fits(4, half)) add(svg, "text", { class: "cell", transform: `translate(${x} ${y}) rotate(-90)` }, text);
  }

  function draw() {
    const { mosaic } = page;
    const size = clear(svg);
    axes = addAxes(svg, size,
      { most: mosaic.theta_max, ticks: ticksOf([0, mosaic.theta_max], size[0] / 55), name: "θ, as P rocks on its vertex" },
      { range: [0, 1], ticks: [0, 0.5, 1], name: "t, along Q’s edge" });
    svg.style.setProperty("--weight", clamp(14 / Math.sqrt(mosaic.cells.length), 0.25, 1.8));
    addCells(mosaic);
    const lit = addPath(svg, "lit", "");
    for (const kind of KINDS)
      addPath(svg, `curve ${kind}`, mosaic.curves.filter((curve) => curve.kind === kind).map((curve) =>
        line(thetasAlong(mosaic, curve).map((theta) => axes.toPanel([theta, curveAt(curve, theta)])))).join(""));
    if (!isCrowded(mosaic)) {
      for (const cell of mosaic.cells) addLabel(mosaic, cell);
      addPath(svg, "critical", mosaic.critical_points.map(({ theta, t }) =>
        `${line([axes.toPanel([theta, t])])}h0`).join(""));
    }
    if (mosaic === mosaicOfAnswer)
      addDot(svg, "answer", axes.toPanel([result.state.theta, result.state.t]), 7.5);
    marks = { lit, cursor: add(svg, "g") };
  }

  function mark(view) {
    const here = view.mosaic === page.mosaic;
    marks.lit.setAttribute("d", here && view.cell && !view.types ? cellPath(view.cell) : "");
    marks.cursor.replaceChildren();
    if (here && !view.isAnswer) addDot(marks.cursor, "cursor", axes.toPanel([view.theta, view.t]), 4);
  }

  function atPointer(event) {
    const { mosaic } = page;
    const [x, y] = axes.offset(event);
    const distance = ({ theta, t }) => {
      const [px, py] = axes.toPanel([theta, t]);
      return Math.hypot(px - x, py - y);
    };
    if (mosaic === mosaicOfAnswer && distance(result.state) < SNAP) return viewOfAnswer(mosaic);
    const point = isCrowded(mosaic) ? undefined : leastOf(mosaic.critical_points, distance);
    if (point && distance(point) < SNAP) return viewOfCriticalPoint(mosaic, point);
    return viewOfPoint(mosaic, ...axes.fromPanel([x, y]));
  }

  function atKey(dx, dy) {
    const { mosaic, held } = page;
    const { theta, t } = held.mosaic === mosaic ? held : mosaic.cells[0];
    const most = mosaic.theta_max;
    return viewOfPoint(mosaic, clamp(theta + (dx * most) / 50, 0, most), clamp(t + dy / 50, 0, 1));
  }

  steerBy(svg, page, atPointer, atKey);
  return { element: svg, draw, mark };
}
