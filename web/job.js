/* From the parts and the form to a job: the program's command line, and the files that it reads. */

const COMMANDS = { sheets: ["nest"], roll: ["nest"], coil: ["repeat", "--coil"], pair: ["pair"] };

/* Names that no drawing has, since a drawing's never starts with a hash. */
const PARTS_LIST = "#parts.csv";
const REMNANTS_LIST = "#remnants.csv";

/* Angles are given only where the user changed them, as a file's own may come with a grain. */
function jobList(entries) {
  const quoted = (cell) => `"${String(cell).replaceAll('"', '""')}"`;
  const lines = entries.map(({ drawing, part, quantity, angles, mirror }) =>
    [
      drawing.name,
      part.id,
      quantity,
      angles === asRead(part).angles ? "" : angles,
      mirror ? "yes" : "",
      drawing.assume,
    ].map(quoted),
  );
  return ["file,part,quantity,angles,mirror,assume", ...lines, ""].join("\n");
}

function chosenParts() {
  const parts = partsToCut();
  if (isNesting())
    return parts.filter(({ fabric, quantity }) => quantity > 0 && fabric === find("#fabric").value);
  const keys = task() === "pair" ? [find("#first").value, find("#second").value] : [find("#first").value];
  return keys.flatMap((key) => parts.filter((entry) => keyOf(entry) === key));
}

function sheetOptions() {
  const sizes = sheetValues().filter(({ length }) => length);
  return sizes.map(
    ({ length, width, count }) =>
      `--sheet=${Number(length)}x${Number(width)}${count ? `:${Number(count)}` : ""}`,
  );
}

/* Two jobs with the same `key` ask for the same thing. */
function currentJob() {
  const parts = chosenParts();
  const remnants =
    task() === "sheets"
      ? allParts().filter(({ drawing, quantity }) => drawing.isRemnant && quantity > 0)
      : [];
  const stock =
    task() === "sheets" ? [...sheetOptions(), ...(remnants.length ? [`--sheet=${REMNANTS_LIST}`] : [])] : [];
  const words = [...COMMANDS[task()], PARTS_LIST, ...stock, ...optionsOf(), "--threads=1"];
  const lists = [
    [PARTS_LIST, jobList(parts)],
    [REMNANTS_LIST, jobList(remnants)],
  ];
  const used = [...new Set([...parts, ...remnants].map(({ drawing }) => drawing))];
  const stem = used.length === 1 ? used[0].name.replace(/\.[^.]*$/, "") : "job";
  const fabric = isNesting() && !find("#fabric-field").hidden && find("#fabric").selectedOptions[0].text;
  return {
    parts,
    fabric,
    words,
    inputs: new Map([...inputsOf(used), ...lists.map(([name, text]) => [name, asBytes(text)])]),
    key: JSON.stringify([words, lists, used.map(({ serial }) => serial)]),
    name: plainName([stem, fabric, task()].filter(Boolean).join("-")),
    isNest: isNesting(),
    notesOfReading: new Set(
      used.flatMap(({ name, reading }) => reading.notes.map((note) => `${name}: ${note}`)),
    ),
  };
}
