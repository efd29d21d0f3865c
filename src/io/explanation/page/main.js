/* The heading, and the state that the panels share. A panel has `draw`, for what changes with its
 * size or the contact, and `mark`, for what changes as the pointer moves. */

const STORIES = {
  singular: "The area has a corner there, where edges or vertices line up. The green ring marks it.",
  smooth_minimum:
    "It lies inside an extreme curve, so a search of critical points alone, as in the paper, misses it.",
  angle_limit: "The curve below shows what other angles would give.",
  gap: "Mosaic maps are of parts that touch, so there is none for this packing.",
  interlocked: "Mosaic maps are of convex parts that touch, so there is none for this packing.",
  general: "The search ended before it reached one.",
};

function writeHeading() {
  const [a, b] = result.parts.map((part) => part.id);
  document.title = `${a} and ${b} · Hullpack`;
  const files = result.parts.map((part) => (part.source ?? "").split("/").at(-1));
  find("#sources").textContent = [...new Set(files)].join(" and ");
  find("#name-a").textContent = a;
  find("#name-b").textContent = b;
  find("#area").textContent = areaText(result.hull_area);
  find("#utilization").textContent = percent(result.utilization);
  const waste = result.hull_area - result.parts_area;
  find("#waste").textContent = waste > 1e-9 * result.hull_area ? `${areaText(waste)} of waste` : "no waste";

  const within = `within ${percent(result.hull_area / result.lower_bound - 1)}`;
  const proofs = { optimal: "proved optimal", within_tolerance: `proved ${within}`, stopped: `not proved; ${within}` };
  find("#proof").textContent = proofs[result.status];
  find("#proof").className = result.status;

  const { words, hold } = result.state;
  const unproved = hold === "singular" && result.status === "stopped";
  add(find("#story"), "b", {}, `This packing is ${words}. `);
  find("#story").append(unproved ? "It is the best that the search saw, and may not be the least." : STORIES[hold]);
}

function writeNotes() {
  const some = `This page holds ${mosaics.length} of the ${data.contact_count.toLocaleString("en")} contacts; --contact draws any other.`;
  const sizes = result.parts.map((part, i) => `${LETTERS[i]} has ${part.outline.length} vertices.`).join(" ");
  find("#parts-note").textContent = !mosaics.length ? `${sizes} ${data.note ?? ""}`
    : `Click a vertex or an edge to change the contact. ${mosaics.length < data.contact_count ? some : ""}`;
}

function listContacts(page) {
  const label = ({ contact }) => contactName(contact) + (contact.mirror[0] === contact.mirror[1] ? "" : " flipped");
  const order = new Intl.Collator("en", { numeric: true });
  for (const mosaic of [...mosaics].sort((a, b) => order.compare(label(a), label(b))))
    add(find("#contact"), "option", { value: mosaics.indexOf(mosaic) },
      label(mosaic) + (mosaic === mosaicOfAnswer ? " (the answer)" : ""));
  find("#contact").addEventListener("change", (event) => page.choose(mosaics[event.target.value]));
}

const lowestPoint = (mosaic) => leastOf(mosaic.critical_points, (point) => point.area);

function writeCensus(mosaic) {
  const lowest = lowestPoint(mosaic);
  find("#contact").value = mosaics.indexOf(mosaic);
  find("#census").textContent =
    `${counted(mosaic.cells.length, "cell")}, ${counted(mosaic.critical_points.length, "critical point")}` +
    (lowest ? `; the lowest has area ${areaText(lowest.area)}.` : ".");
}

/* Where a map opens: at the answer if it is there, or else at its lowest critical point. */
function openingView(mosaic) {
  if (!mosaic || mosaic === mosaicOfAnswer) return viewOfAnswer(mosaic);
  const point = lowestPoint(mosaic);
  return point ? viewOfCriticalPoint(mosaic, point) : viewOfPoint(mosaic, mosaic.cells[0].theta, mosaic.cells[0].t);
}

const page = {
  panels: [],
  mosaic: mosaics[0],
  held: openingView(mosaics[0]), /* what is shown when nothing is pointed at */

  show(view) {
    for (const panel of this.panels) panel.mark(view);
  },

  /* Holding a sample brings up the map of its contact. */
  hold(view) {
    if (view.mosaic && view.mosaic !== this.mosaic) {
      this.choose(view.mosaic, view.sample && viewOfSample(view.sample, view.mosaic));
      return;
    }
    this.held = view;
    find("#reset").hidden = Boolean(view.isAnswer);
    this.show(view);
  },

  choose(mosaic, view = openingView(mosaic)) {
    this.mosaic = mosaic;
    if (mosaic) writeCensus(mosaic);
    for (const panel of this.panels) panel.draw();
    this.hold(view);
  },
};

writeHeading();
writeNotes();
listContacts(page);
document.body.classList.toggle("without-map", !mosaics.length);
find("#profile").hidden = !samples.length;
find("#reset").addEventListener("click", () => page.hold(viewOfAnswer(page.mosaic)));

page.panels.push(partsPanel(page), packingPanel(page));
if (mosaics.length) page.panels.push(mapPanel(page), surfacePanel(page));
if (samples.length) page.panels.push(profilePanel(page));

const redraw = () => page.choose(page.mosaic, page.held);
const resizes = new ResizeObserver(redraw);
for (const panel of page.panels) resizes.observe(panel.element);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
redraw();
