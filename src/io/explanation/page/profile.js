/* The best area against B's angle: one line as it is, and one flipped if the rules allow. */

function profilePanel(page) {
  const svg = find("#profile svg");
  const sides = [false, true].map((mirror) => samples.filter((s) => s.mirror === mirror)).filter((s) => s.length);
  const styleOf = (sample) => (sample.mirror ? "flipped" : "upright");
  const hasBounds = samples.some((sample) => sample.lower_bound < 0.998 * sample.hull_area);
  let axes, cursor;

  const pointOf = (sample, key = "hull_area") => axes.toPanel([sample.angle, sample[key]]);

  /* Runs of allowed samples are bold; one that stands alone is a dot. */
  function addSide(side) {
    const round = [...side, { ...side[0], angle: 360 }];
    const style = styleOf(side[0]);
    if (hasBounds)
      addPath(svg, `bound ${style}`,
        loop([...round.map((s) => pointOf(s)), ...round.map((s) => pointOf(s, "lower_bound")).reverse()]));
    addPath(svg, "curve forbidden", line(round.map((s) => pointOf(s))));
    const runs = [[]];
    for (const sample of round) {
      if (sample.allowed) runs.at(-1).push(pointOf(sample));
      else if (runs.at(-1).length) runs.push([]);
    }
    for (const run of runs) {
      if (run.length === 1) addDot(svg, `lone ${style}`, run[0], 3.5);
      else if (run.length) addPath(svg, `curve ${style}`, line(run));
    }
  }

  function draw() {
    const size = clear(svg);
    const [low, high] = extent(samples.flatMap((s) => [s.hull_area, hasBounds ? s.lower_bound : s.hull_area]));
    const pad = Math.max(0.07 * (high - low), 1e-6 * high);
    const span = [low - pad, high + pad];
    const step = size[0] > 520 ? 45 : 90;
    axes = addAxes(svg, size,
      { most: 360, ticks: range(360 / step + 1).map((i) => i * step), name: "B’s angle against A" },
      { range: span, ticks: ticksOf(span, size[1] / 40), name: "hull area" });
    sides.forEach(addSide);
    addDot(svg, "answer", pointOf(samples[data.profile.packed]), 7.5);
    cursor = add(svg, "g");
  }

  function mark(view) {
    cursor.replaceChildren();
    if (view.isAnswer) return;
    const [x, y] = axes.toPanel([view.sample?.angle ?? relativePlacement(view).angle, view.area]);
    addPath(cursor, "axis", line([[x, axes.top], [x, axes.bottom]]));
    if (y >= axes.top && y <= axes.bottom) addDot(cursor, "cursor", [x, y], 4);
  }

  const viewOf = (sample) =>
    sample === samples[data.profile.packed] ? viewOfAnswer(page.mosaic) : viewOfSample(sample, page.mosaic);

  /* The nearest sample across, on the nearer line. The answer, and what is allowed, pull a little. */
  function atPointer(event) {
    const [x, y] = axes.offset(event);
    const pull = (sample) => (sample === samples[data.profile.packed] ? 6 : sample.allowed ? 3 : 0);
    const nearest = sides.map((side) => leastOf(side, (s) => Math.abs(pointOf(s)[0] - x) - pull(s)));
    return viewOf(leastOf(nearest, (s) => Math.abs(pointOf(s)[1] - y)));
  }

  function atKey(dx, dy) {
    const { mirror, angle } = page.held.sample ?? relativePlacement(page.held);
    const side = sides[dy ? sides.length - 1 - mirror : Number(mirror)] ?? sides[0];
    const at = side.indexOf(leastOf(side, (s) => Math.abs(s.angle - angle)));
    return viewOf(side.at((at + dx) % side.length));
  }

  const entries = [
    ["upright", "allowed", true],
    ["flipped", "allowed, flipped", sides.length > 1],
    ["forbidden", "forbidden by the rules", samples.some((s) => !s.allowed)],
    ["ring", "the answer", true],
  ];
  for (const [style, words] of entries.filter((entry) => entry[2])) {
    const entry = add(find("#profile-legend"), "span");
    add(entry, "i", { class: style });
    entry.append(words);
  }
  if (hasBounds) add(find("#profile-legend"), "span", {}, "Shaded down to what is proved at each angle.");
  add(find("#profile-legend"), "span", {}, "Point to turn B; click to hold it.");

  steerBy(svg, page, atPointer, atKey);
  return { element: svg, draw, mark };
}
