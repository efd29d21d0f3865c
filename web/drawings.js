/* The user's files, their parts, and what has been set for those.
 *
 * A drawing is { serial, name, bytes, assume, isRemnant, reading, edits }. Its `reading` is null until it
 * has been read, and then { parts, picture, notes, errors }, with parts as `hullpack parts --json`
 * gives them. `edits` maps a part's id to what the user set for it, and outlives a new reading;
 * so it holds nothing else, or it would hide a new grain or quantity. */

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

/* Those that are to be cut, each with its `fabric`. As in the program, letter case does not matter, and
 * parts that are no garment pieces go with the pieces if those have one fabric. */
function partsToCut() {
  const entries = allParts().filter(({ drawing }) => !drawing.isRemnant);
  const fabrics = [...new Set(entries.flatMap(({ part }) => part.fabric ?? []))];
  const spelling = (name) => fabrics.find((fabric) => fabric.toLowerCase() === name.toLowerCase());
  const otherwise = new Set(fabrics.map(spelling)).size === 1 ? fabrics[0] : "";
  return entries.map((entry) => ({ ...entry, fabric: spelling(entry.part.fabric ?? otherwise) ?? "" }));
}
