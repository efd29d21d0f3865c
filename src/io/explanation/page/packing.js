/* The packing that is pointed at, with its hull, links and figures. */

/* Only for drawing: the area that is shown is the library's. */
function outlineRound(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  const half = (chain) => {
    const kept = [];
    for (const point of chain) {
      while (kept.length > 1 && !turnsLeft(kept.at(-2), kept.at(-1), point)) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}

function packingPanel(page) {
  const svg = find("#packing svg");
  const MARGIN = 26; /* pixels */
  const placedHulls = (view) => hulls.map((hull, part) => hull.map(placer(view.placements[part])));

  function addLinks(view, corners) {
    const contact = view.contact ?? view.mosaic.contact;
    const [p, q] = [contact.part, 1 - contact.part];
    const middle = meanOf(corners.map(meanOf));
    for (const [side, letter] of [["left", "L"], ["right", "R"]]) {
      const ends = [corners[p][view.quadruple[`p_${side}`]], corners[q][view.quadruple[`q_${side}`]]];
      const flush = view.flush?.find((kind) => kind.endsWith(letter)) ?? "";
      addPath(svg, `link ${flush}`, line(ends));
      const [dx, dy] = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
      const sign = Math.sign(dy * (middle[0] - ends[0][0]) - dx * (middle[1] - ends[0][1]));
      const inward = [sign * dy, -sign * dx];
      const crowded = Math.hypot(dx, dy) < 18;
      [p, q].forEach((part, i) => {
        addDot(svg, `vertex ${PART_STYLES[part]}`, ends[i], 3);
        const [x, y] = beyond(crowded ? middle : ends[i].map((v, k) => v + inward[k]), ends[i], 15);
        const name = addText(svg, `name ${PART_STYLES[part]}`, [x, y + (crowded ? 16 * i - 8 : 0)], "PQ"[i]);
        add(name, "tspan", { dy: 3, "font-size": 9 }, letter);
      });
    }
    addDot(svg, "vertex chosen", corners[p][contact.vertex], 2);
  }

  function describe(view) {
    const excess = view.area / result.hull_area - 1;
    const against = Math.abs(excess) < 1e-9 ? "equal to" : `${percent(Math.abs(excess))} ${excess > 0 ? "above" : "below"}`;
    find("#reading").replaceChildren();
    add(find("#reading"), "b", {}, areaText(view.area));
    find("#reading").append(view.isAnswer ? ", the answer" : `, ${against} the answer`);

    const { mirror, angle } = relativePlacement(view);
    const facts = [`B ${mirror ? "flipped and " : ""}turned ${angle.toFixed(2)}° against A`];
    if (view.quadruple) facts.push(`θ ${figure(view.theta, 4)}°, t ${view.t.toFixed(3)}`);
    if (view.sample?.allowed === false) facts.push("not allowed by the rules");
    else if (view.isAnswer) facts.push(result.state.words);
    else if (view.types?.length) facts.push(`singular type ${view.types.join(", ")}`);
    find("#detail").textContent = facts.join(" · ");
  }

  function mark(view) {
    const size = clear(svg);
    const placed = placedHulls(view);
    const box = boxOf(placed.flat());
    /* The scale holds still while the packing moves, unless the packing outgrows the panel. */
    const room = size.map((v) => v - 2 * MARGIN);
    const scale = Math.min(scaleToFit(box, room), scaleToFit(boxOf(placedHulls(page.held).flat()), room));
    const toPanel = viewer(box, scale, size.map((v) => v / 2));
    const movers = view.placements.map(placer).map((place) => (point) => toPanel(place(point)));
    const hull = loop(outlineRound(placed.flat()).map(toPanel));

    addPath(svg, "waste", hull);
    if (!view.cell && result.options.gap > 0)
      movers.forEach((move, part) => add(svg, "path", {
        class: "gap",
        d: result.options.convex ? loop(hulls[part].map(move)) : partPath(part, move),
        "stroke-width": result.options.gap * scale,
      }));
    movers.forEach((move, part) => addPart(svg, part, move));
    addPath(svg, "hull", hull);
    if (view.quadruple) addLinks(view, placed.map((points) => points.map(toPanel)));
    describe(view);
  }

  return { element: svg, draw() {}, mark };
}
