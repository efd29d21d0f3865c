/* The parts as given, with their hulls' vertices. A click on a vertex or an edge picks a contact. */

function partsPanel(page) {
  const svg = find("#parts svg");
  const MOST_NUMBERED = 24;
  const LABEL_ROOM = 26; /* pixels */

  /* Of the maps that pass `test`, the one that changes the contact least. */
  function nearestMap(test) {
    const now = page.mosaic.contact;
    return leastOf(mosaics.filter(({ contact }) => test(contact)), ({ contact }) =>
      (contact.part === now.part ? (contact.vertex !== now.vertex) + (contact.edge !== now.edge) : 3) +
      4 * (String(contact.mirror) !== String(now.mirror)));
  }

  function addTarget(part, points, title, mosaic) {
    if (!mosaic) return;
    const target = addPath(svg, `target ${PART_STYLES[part]}`, line(points));
    add(target, "title", {}, title);
    target.addEventListener("click", () => page.choose(mosaic));
  }

  function addContact(part, points) {
    const { contact } = page.mosaic;
    const style = PART_STYLES[part];
    const edgeAt = (i) => [points[i], points[(i + 1) % points.length]];
    const middle = meanOf(points);
    const few = points.length <= MOST_NUMBERED;
    if (contact.part !== part) addPath(svg, `chosen ${style}`, line(edgeAt(contact.edge)));
    let labelled = [Infinity, Infinity];
    points.forEach((point, i) => {
      const chosen = contact.part === part && contact.vertex === i;
      if (few || chosen) addDot(svg, `vertex ${style} ${chosen ? "chosen" : ""}`, point, 3);
      const clearOf = (other) => Math.hypot(point[0] - other[0], point[1] - other[1]) > (few ? 9 : 40);
      if (!clearOf(labelled) || (i > 0 && !clearOf(points[0]))) return;
      addText(svg, "", beyond(middle, point, few ? 12 : 15), i);
      labelled = point;
    });
    addText(svg, `name ${style}`, middle, `${LETTERS[part]} is ${contact.part === part ? "P" : "Q"}`);

    const used = (key, owner) =>
      new Set(mosaics.filter((m) => m.contact.part === owner).map((m) => m.contact[key]));
    for (const i of used("edge", 1 - part))
      addTarget(part, edgeAt(i), `Edge ${i}`, nearestMap((c) => c.part !== part && c.edge === i));
    for (const i of used("vertex", part))
      addTarget(part, [points[i], points[i]], `Vertex ${i}`,
        nearestMap((c) => c.part === part && c.vertex === i));
  }

  function draw() {
    const [width, height] = clear(svg);
    const boxes = hulls.map(boxOf);
    const scaleIn = (room) => Math.min(...boxes.map((box) => scaleToFit(box, room.map((v) => v - 2 * LABEL_ROOM))));
    const stacked = scaleIn([width, height / 2]) > scaleIn([width / 2, height]);
    const scale = scaleIn(stacked ? [width, height / 2] : [width / 2, height]);
    boxes.forEach((box, part) => {
      const along = (2 * part + 1) / 4;
      const at = stacked ? [width / 2, height * along] : [width * along, height / 2];
      const toPanel = viewer(box, scale, at);
      addPart(svg, part, toPanel);
      if (page.mosaic) addContact(part, hulls[part].map(toPanel));
      else addText(svg, `name ${PART_STYLES[part]}`, [at[0], at[1] + (box.size[1] * scale) / 2 + 14], LETTERS[part]);
    });
  }

  return { element: svg, draw, mark() {} };
}
