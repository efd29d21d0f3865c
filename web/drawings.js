/* The user's files, and the reading of them. Each is read by itself, so a bad one spoils no other.
 *
 * A drawing is { serial, name, bytes, assume, isRemnant, reading, edits }. Its `reading` is null until it
 * has been read, and then { parts, picture, notes, errors }, with parts as `hullpack parts --json`
 * gives them. `edits` maps a part's id to what the user set for it, and outlives a new reading. */

const MOST_BYTES = 256 * 2 ** 20; /* as in the program */

const drawings = [];
let lastSerial = 0;

const isReading = () => drawings.some(({ reading }) => !reading);
const mayBeJobList = ({ name }) => /\.(csv|tsv|tab|txt)$/i.test(name);
const inputsOf = (some) => new Map(some.filter(({ bytes }) => bytes).map(({ name, bytes }) => [name, bytes]));
const sameBytes = (a, b) => a && b && a.length === b.length && a.every((byte, i) => byte === b[i]);

/* Without what a path or a job list would read another way. */
const plainName = (name) =>
  name
    .replace(/[/\\\x00-\x1f]/g, "_")
    .trim()
    .replace(/^(#|'|-$|\.*$|(sum|totals?):?$)/i, "_$1");

function unusedName(wanted) {
  let name = wanted;
  for (let n = 2; drawings.some((drawing) => drawing.name === name); n++)
    name = wanted.replace(/(\.[^.]*)?$/, ` (${n})$1`);
  return name;
}

/* Returns the drawing, which is an earlier one if this is the same file again. */
async function addDrawing(file) {
  const name = plainName(file.name);
  const bytes =
    file.size > MOST_BYTES
      ? null
      : await file.arrayBuffer().then(
          (buffer) => new Uint8Array(buffer),
          () => null,
        );
  const same = drawings.find((drawing) => drawing.name === name && sameBytes(drawing.bytes, bytes));
  if (same) return same;
  const drawing = {
    serial: ++lastSerial,
    name: unusedName(name),
    bytes,
    assume: [],
    isRemnant: false,
    reading: null,
    edits: new Map(),
  };
  if (!bytes)
    drawing.reading = unread([
      file.size > MOST_BYTES
        ? "It is larger than the limit of 256 MB; split the file."
        : "It could not be opened. If it is a folder, drop the files that are in it.",
    ]);
  drawings.push(drawing);
  return drawing;
}

/* ---- Parts and their settings ---- */

function anglesText(ranges) {
  return ranges?.map(([from, to]) => (from === to ? `${from}` : `${from}..${to}`)).join(" ") ?? "any";
}

const asRead = (part) => ({
  quantity: part.quantity,
  angles: anglesText(part.rules.angles),
  mirror: part.rules.mirror,
});
const settingsOf = (drawing, part) => ({ ...asRead(part), ...drawing.edits.get(part.id) });

function editPart(drawing, part, change) {
  drawing.edits.set(part.id, { ...drawing.edits.get(part.id), ...change });
}

/* Every part that has been read, with its drawing and its settings. */
function allParts() {
  return drawings.flatMap((drawing) =>
    (drawing.reading?.parts ?? []).map((part) => ({ drawing, part, ...settingsOf(drawing, part) })),
  );
}

/* ---- Reading ---- */

const unread = (errors, notes = []) => ({ parts: [], picture: null, notes, errors });

async function readWith(drawing, inputs) {
  const assume = drawing.assume.length ? [`--assume=${drawing.assume}`] : [];
  const words = [
    "parts",
    "--json",
    "-o",
    "/out/parts.svg",
    ...optionsOf(".reading"),
    ...assume,
    "--",
    drawing.name,
  ];
  const run = await runProgram(words, inputs);
  const lines = run.said.map((line) =>
    line.startsWith(`${drawing.name}: `) ? line.slice(drawing.name.length + 2) : line,
  );
  if (!run.ok) return unread(lines);
  return {
    parts: run.printed.map((line) => JSON.parse(line)),
    picture: parsePicture(run.outputs.get("parts.svg")),
    notes: lines,
    errors: [],
  };
}

/* A job list has no parts of its own. Once, it sets those of the drawings that it names. */
function applyJobList(list, listed) {
  const named = allParts().filter(({ drawing }) => listed.some((line) => line.source === drawing.name));
  const linesOf = ({ drawing, part }) =>
    listed.filter((line) => line.source === drawing.name && line.id === part.id && line.area === part.area);
  if (sum(named, (entry) => linesOf(entry).length) < listed.length)
    return unread([
      "It reads a drawing in another way than this page does. Under that drawing's notes, tick what the list assumes.",
    ]);
  const twice = named.find(
    (entry) => new Set(linesOf(entry).map((line) => JSON.stringify(line.rules))).size > 1,
  );
  if (twice)
    return unread([
      `It gives part '${twice.part.id}' two sets of rules, and this page has one for each part.`,
    ]);

  for (const entry of named) {
    const lines = linesOf(entry);
    editPart(entry.drawing, entry.part, {
      ...asRead(lines[0] ?? entry.part),
      quantity: sum(lines, (line) => line.quantity),
    });
  }
  list.appliedTo = [...new Set(named.map(({ drawing }) => drawing))];
  return unread([]);
}

async function read(drawing) {
  const reading = await readWith(drawing, inputsOf(mayBeJobList(drawing) ? drawings : [drawing]));
  const isJobList = reading.parts.some((part) => part.source !== drawing.name);
  return () => (isJobList ? applyJobList(drawing, reading.parts) : reading);
}

/* Marks drawings to be read again, and with them any job list that has not yet found its own. */
function forgetReadings(some) {
  for (const drawing of drawings)
    if (
      drawing.bytes &&
      !drawing.appliedTo &&
      (some.includes(drawing) || (mayBeJobList(drawing) && drawing.reading?.errors.length))
    ) {
      drawing.reading = null;
      drawing.run = null;
    }
}

let runsUnderWay = 0;

/* Reads all that are unread, a file to a core, and job lists last. `onRead` hears of each. */
function readDrawings(onRead) {
  const waiting = drawings.filter(({ reading }) => !reading);
  const ready = waiting.every(mayBeJobList) ? waiting : waiting.filter((drawing) => !mayBeJobList(drawing));
  for (const drawing of ready.filter(({ run }) => !run).slice(0, CORES - runsUnderWay)) {
    const run = (drawing.run = read(drawing));
    runsUnderWay++;
    run.then((adopt) => {
      runsUnderWay--;
      if (drawing.run === run && drawings.includes(drawing)) {
        drawing.reading = adopt();
        onRead(drawing);
      }
      readDrawings(onRead);
    });
  }
}
