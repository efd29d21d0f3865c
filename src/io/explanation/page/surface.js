/* The area function over the map, as a surface in a unit box. It is painted from back to front. */

function surfacePanel(page) {
  const canvas = find("#surface canvas");
  const context = canvas.getContext("2d");
  const [COLUMNS, ROWS] = [64, 24];
  const HEIGHT = 0.62; /* of the box, whose floor is 1 by 1 */
  const MOST_CREASES = 6000;
  const camera = { yaw: -1.2, pitch: 0.6 };
  let model, shown;

  function build(mosaic) {
    const areas = range(COLUMNS + 1).map((i) => {
      const theta = (mosaic.theta_max * i) / COLUMNS;
      const cellAt = columnAt(mosaic, theta);
      return range(ROWS + 1).map((k) => areaAt(cellAt(k / ROWS), theta, k / ROWS));
    });
    const answer = mosaic === mosaicOfAnswer ? [result.hull_area] : [];
    const [low, high] = extent([...areas.flat(), ...mosaic.critical_points.map((p) => p.area), ...answer]);
    const lift = (theta, t, area) => [theta / mosaic.theta_max, t, (area - low) / (high - low || 1)];
    const node = (i, k) => lift((mosaic.theta_max * i) / COLUMNS, k / ROWS, areas[i][k]);
    const facets = range(COLUMNS).flatMap((i) => range(ROWS).map((k) => {
      const points = [node(i, k), node(i + 1, k), node(i + 1, k + 1), node(i, k + 1)];
      const slope = (points[1][2] - points[0][2]) * COLUMNS + (points[3][2] - points[0][2]) * ROWS;
      return { points, fill: shade((points[0][2] + points[2][2]) / 2, 0.94 + 0.04 * Math.atan(slope / 2)) };
    }));
    const creases = mosaic.cells.flatMap((cell) =>
      cell.strips.filter((strip) => strip.below !== null).flatMap((strip) => {
        const curve = mosaic.curves[strip.below];
        const points = thetasAlong(mosaic, strip).map((theta) =>
          lift(theta, curveAt(curve, theta), areaAt(cell, theta, curveAt(curve, theta))));
        return points.slice(1).map((point, i) => ({ points: [points[i], point], kind: curve.kind }));
      }));
    return { mosaic, low, high, lift, shapes: facets.concat(creases.length > MOST_CREASES ? [] : creases) };
  }

  /* From the box to the canvas, with the distance from the eye third. */
  function projector(width, height) {
    const scale = Math.min(width / 1.8, height / 1.3);
    const [cos, sin] = [Math.cos(camera.yaw), Math.sin(camera.yaw)];
    const [level, tilt] = [Math.cos(camera.pitch), Math.sin(camera.pitch)];
    return ([u, v, w]) => {
      const [x, y, z] = [u - 0.5, v - 0.5, (w - 0.4) * HEIGHT];
      const away = x * sin + y * cos;
      return [width / 2 + scale * (x * cos - y * sin), height / 2 - scale * (z * level + away * tilt), away];
    };
  }

  function trace(points, stroke, weight, fill) {
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    Object.assign(context, { strokeStyle: stroke, lineWidth: weight, fillStyle: fill });
    if (fill) context.fill();
    context.stroke();
  }

  function paintDot([x, y], radius, stroke, weight, fill) {
    const rim = range(25).map((i) => [x + radius * Math.cos((i * Math.PI) / 12), y + radius * Math.sin((i * Math.PI) / 12)]);
    trace(rim, stroke, weight, fill);
  }

  function paintBox(project, colour) {
    const corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
    const floor = corners.map(([u, v]) => project([u, v, 0]));
    trace([...floor, floor[0]], colour("rule"), 1, colour("page"));
    Object.assign(context, { font: "11px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
    const label = (point, text) => {
      context.fillStyle = colour("muted");
      context.fillText(text, point[0], point[1]);
    };
    const [u, v] = leastOf(corners, (corner) => project([...corner, 0])[2]).map((c) => (c ? 1.12 : -0.12));
    ["0°", "θ", `${figure(model.mosaic.theta_max, 3)}°`].forEach((text, i) => label(project([0.05 + 0.45 * i, v, 0]), text));
    ["0", "t", "1"].forEach((text, i) => label(project([u, 0.05 + 0.45 * i, 0]), text));

    const post = leastOf(corners, (corner) => project([...corner, 0])[0]);
    const [foot, head] = [project([...post, 0]), project([...post, 1])];
    trace([foot, head], colour("muted"), 1);
    context.textAlign = "right";
    label([foot[0] - 5, foot[1] - 6], figure(model.low, 5));
    label([head[0] - 5, head[1]], figure(model.high, 5));
  }

  function paint() {
    const { clientWidth: width, clientHeight: height } = canvas;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineCap = context.lineJoin = "round";
    const style = getComputedStyle(canvas);
    const colour = (name) => style.getPropertyValue(`--${name}`);
    const inks = Object.fromEntries(KINDS.map((kind) => [kind, colour(kind)]));
    const project = projector(width, height);
    paintBox(project, colour);

    /* A crease is brought forward by a facet or so, to lie on top of those that it crosses. */
    const shapes = model.shapes.map((shape) => {
      const points = shape.points.map(project);
      return { ...shape, points, away: (points[0][2] + points.at(-2)[2]) / 2 - (shape.kind ? 1.3 / ROWS : 0) };
    });
    const weight = isCrowded(model.mosaic) ? 0.5 : 1.5;
    for (const { points, fill, kind } of shapes.sort((a, b) => b.away - a.away))
      trace(points, fill ?? inks[kind], fill ? 0.7 : weight, fill);

    const at = ({ theta, t }, area) => project(model.lift(theta, t, area));
    if (model.mosaic === mosaicOfAnswer) paintDot(at(result.state, result.hull_area), 6, colour("good"), 2.5);
    if (shown?.mosaic === model.mosaic && !shown.isAnswer)
      paintDot(at(shown, shown.area), 4, colour("ink"), 1.5, colour("card"));
  }

  function turn(dx, dy) {
    camera.yaw += dx;
    camera.pitch = clamp(camera.pitch + dy, 0.05, Math.PI / 2);
    paint();
  }

  let grip;
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    grip = event;
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return;
    turn((event.clientX - grip.clientX) / 120, (event.clientY - grip.clientY) / 160);
    grip = event;
  });
  onArrows(canvas, (dx, dy) => turn(dx / 10, -dy / 10));

  return {
    element: canvas,
    draw() {
      if (model?.mosaic !== page.mosaic) model = build(page.mosaic);
    },
    mark(view) {
      shown = view;
      paint();
    },
  };
}
