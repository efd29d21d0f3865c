/* The list of drawings and their parts. `page` hears of what the user does in it. */

const ROWS_AT_ONCE = 150;

function factsOf(part) {
  const size = part.span.map((side) => figure(Number(side.toPrecision(4)))).join(" × ");
  return [size, part.holes ? counted(part.holes, "hole") : "", part.fabric ?? ""].filter(Boolean).join(", ");
}

/* `drawn` is the part on its card in the drawing's picture. */
function partRow(drawing, part, drawn, page) {
  const row = fromTemplate("part");
  row.setAttribute("aria-label", part.id);
  find("svg", row).setAttribute("viewBox", drawn.dataset.frame);
  find("svg", row).append(drawn.cloneNode(true));
  find(".id", row).textContent = part.id;
  find(".facts", row).textContent = factsOf(part);
  find("p", row).title = `${part.id}: ${factsOf(part)}`;

  const [quantity, angles, mirror] = findAll("input", row);
  ({ quantity: quantity.value, angles: angles.value, mirror: mirror.checked } = settingsOf(drawing, part));
  mirror.disabled = part.rules.mirror;
  mirror.title = part.rules.mirror ? "Its file lets it be flipped over" : "It may be flipped over";
  const mark = () => row.classList.toggle("left-out", quantity.valueAsNumber === 0);
  mark();
  const edit = (change) => {
    editPart(drawing, part, change);
    mark();
    page.changed();
  };
  quantity.addEventListener("input", () => edit({ quantity: quantity.valueAsNumber || 0 }));
  angles.addEventListener("input", () => edit({ angles: angles.value.trim() || angles.placeholder }));
  mirror.addEventListener("input", () => edit({ mirror: mirror.checked }));

  /* A browser suggests only what matches the field's text, so that steps aside while it is in use. */
  angles.placeholder = angles.value;
  angles.addEventListener(
    "focus",
    () => ([angles.placeholder, angles.value] = [angles.value || angles.placeholder, ""]),
  );
  angles.addEventListener("blur", () => (angles.value = angles.value.trim() || angles.placeholder));
  return row;
}

/* Returns the first new row. Thousands at once would hold the page up for seconds. */
function addRows(drawing, page) {
  const { parts, picture } = drawing.reading ?? unread([]);
  const rows = find(".rows", drawing.article);
  const first = rows.children.length;
  const end = Math.min(first + ROWS_AT_ONCE, parts.length);
  const drawn = picture ? findAll("g.part", picture) : [];
  for (let i = first; i < end; i++) rows.append(partRow(drawing, parts[i], drawn[i], page));
  find(".more", drawing.article).hidden = end === parts.length;
  return rows.children[first];
}

function makeArticle(drawing, page) {
  const article = fromTemplate("drawing");
  find(".name", article).textContent = drawing.name;
  find(".name", article).addEventListener("click", () => page.showDrawing(drawing));
  find(".remove", article).setAttribute("aria-label", `Remove ${drawing.name}`);
  find(".remove", article).addEventListener("click", () => page.remove([drawing]));
  find(".more", article).addEventListener("click", () => find(".angles", addRows(drawing, page)).focus());
  find(".assumptions", article).addEventListener("change", ({ target }) => {
    drawing.assume = findAll(".assumptions [value]:checked", article).map((box) => box.value);
    drawing.isRemnant = find(".remnant", article).checked;
    article.classList.toggle("remnants", drawing.isRemnant);
    find(".state", article).textContent = stateOf(drawing);
    page.readAgain(target.matches(".remnant") ? [] : [drawing]);
    page.showDrawing(drawing);
  });
  return find("#drawings").appendChild(article);
}

function stateOf({ reading, appliedTo, isRemnant }) {
  if (!reading) return "reading…";
  if (reading.errors.length) return "not read";
  if (appliedTo)
    return `quantities for ${appliedTo.length === 1 ? appliedTo[0].name : counted(appliedTo.length, "drawing")}`;
  return counted(reading.parts.length, isRemnant ? "remnant" : "part");
}

function listDrawing(drawing, page) {
  const article = (drawing.article ??= makeArticle(drawing, page));
  find(".state", article).textContent = stateOf(drawing);
  const { picture, notes, errors } = drawing.reading ?? unread([]);
  showLines(find(".error", article), "p", errors);
  showLines(find(".notes", article), "li", notes);
  find("summary", article).textContent = notes.length
    ? `${counted(notes.length, "note")} on how it was read`
    : "How it is read";
  find("details", article).hidden = Boolean(drawing.appliedTo) || !drawing.bytes;
  find(".name", article).disabled = !picture;
  find(".rows", article).replaceChildren();
  addRows(drawing, page);
  if (errors.length) article.scrollIntoView({ block: "nearest" });
}

/* ---- The fields that choose among the parts ---- */

const keyOf = ({ drawing, part }) => `${drawing.name}#${part.id}`;

/* Keeps the choice if it is still there. `choices` maps values to their texts. */
function offer(select, choices) {
  const offered = JSON.stringify([...choices]);
  if (select.dataset.offered === offered) return;
  const chosen = select.value;
  select.dataset.offered = offered;
  select.replaceChildren(
    ...[...choices].map(([value, text]) => new Option(text, value, false, value === chosen)),
  );
}

function listChoices() {
  if (isReading()) return;
  const parts = partsToCut();
  const names = parts.map((entry) => [keyOf(entry), `${entry.part.id}, in ${entry.drawing.name}`]);
  if (!isNesting()) {
    offer(find("#first"), new Map(names));
    offer(find("#second"), new Map([["", "the same"], ...names]));
  }

  const fabrics = new Map(parts.map(({ fabric }) => [fabric, fabric || "no named fabric"]));
  offer(find("#fabric"), fabrics);
  find("#fabric-field").hidden = !isNesting() || fabrics.size < 2;
}

function writeCensus({ parts, fabric }) {
  const copies = sum(parts, ({ quantity }) => quantity);
  const census = `${counted(copies, "copy", "copies")} of ${fabric || counted(parts.length, "part")}`;
  find("#census").textContent = parts.length && isNesting() ? census : "";
  find("#drawings").classList.toggle("uncounted", !isNesting());
}
