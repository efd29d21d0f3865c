/* The form of stock and options: what it shows for each task, what it means, and its memory. */

const STORAGE_KEY = "hullpack-settings";
const MILLIMETRES = { mm: 1, cm: 10, in: 25.4 };
const FIRST_SHEET = { length: "1200", width: "600" };

const form = find("#settings");
const task = () => form.elements.task.value;
const units = () => form.elements["--units"].value;
const isNesting = () => ["sheets", "roll"].includes(task());
const valueOf = (field) => (field.type === "checkbox" ? field.checked : field.value);
const valuesOf = (fields) => Object.fromEntries(fields.map((field) => [field.name, valueOf(field)]));
const sheetValues = () => [...find("#sheets").children].map((row) => valuesOf(findAll("input", row)));

/* The first row's button adds a size of sheet, and each other's removes its own. */
function addSheetRow(values = {}) {
  const row = fromTemplate("sheet");
  for (const field of findAll("input", row)) field.value = values[field.name] ?? "";
  const isFirst = !find("#sheets").children.length;
  find("button", row).textContent = isFirst ? "Add a size" : "Remove";
  find("button", row).addEventListener("click", () => {
    if (!isFirst) row.remove();
    (isFirst ? find("input", addSheetRow()) : find("#sheets button")).focus();
    form.dispatchEvent(new Event("change"));
  });
  return find("#sheets").appendChild(row);
}

/* A field is disabled while it is hidden, so that it is neither checked nor passed on. */
function showTask() {
  for (const part of findAll("[data-for]")) {
    part.hidden = !part.dataset.for.split(" ").includes(task());
    for (const field of findAll("input, select", part)) field.disabled = part.hidden;
  }
}

/* The options that the fields stand for, among those that match `selector`. */
function optionsOf(selector = "") {
  return findAll(`[name^="--"]:enabled${selector}`, form).flatMap((field) => {
    if (field.type === "checkbox") return field.checked ? [field.name] : [];
    return field.value.trim() ? [`${field.name}=${field.value.trim()}`] : [];
  });
}

/* What is wrong with the first field that cannot be passed on, which gets the focus; or null. */
function settingsFault() {
  for (const row of find("#sheets").children) {
    const [length, width, count] = findAll("input", row);
    length.required = width.required = Boolean(length.value || width.value || count.value);
  }
  const field = find("#settings input:invalid, .part-row input:invalid");
  if (!field) return null;
  field.closest("details")?.setAttribute("open", "");
  field.focus();
  const wanted = field.step === "any" ? "a number that is not negative" : `a whole number, from ${field.min}`;
  return `“${labelOf(field)}” needs ${wanted}.`;
}

/* ---- Units ---- */

let shownUnits;

/* The stock keeps its true size. Inches get a digit more, so that 3 mm comes back from them as 3. */
function convertLengths() {
  const factor = MILLIMETRES[shownUnits] / MILLIMETRES[units()];
  if (factor !== 1)
    for (const field of findAll(".length", form))
      if (field.value) field.value = Number((field.value * factor).toPrecision(units() === "in" ? 7 : 6));
  shownUnits = units();
}

/* ---- Memory ---- */

const plainFields = () => findAll("#settings [name]:not(#sheets *), #downloads [name]");

/* Any setting that `values` lacks goes back to its default. */
function setSettings(values) {
  form.reset();
  for (const field of plainFields().filter(({ name }) => name in values)) {
    const value = values[field.name];
    if (field.type === "radio") field.checked = field.value === value;
    else if (field.type === "checkbox") field.checked = value === true;
    else if (!field.options || [...field.options].some((option) => option.value === value))
      field.value = value;
  }
  form.elements.task.value ||= "sheets";
  find("#sheets").replaceChildren();
  for (const sheet of values.sheets?.length ? values.sheets : [FIRST_SHEET]) addSheetRow(sheet);
  shownUnits = units();
  /* A setting that changes how files are read must not do so unseen. */
  find("#more").open = findAll("#more input").some(valueOf);
  showTask();
}

/* A browser may refuse to store, and what it stored may be damaged. The page works all the same. */
function rememberSettings() {
  const values = { ...valuesOf(plainFields()), task: task(), sheets: sheetValues() };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(values));
  } catch {}
}

function recallSettings() {
  try {
    setSettings(JSON.parse(localStorage.getItem(STORAGE_KEY)));
  } catch {
    setSettings({});
  }
}
