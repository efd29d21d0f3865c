/* What the page says: figures, the program's messages, and the status. */

const figure = (number) => number.toLocaleString("en", { maximumSignificantDigits: 5, useGrouping: false });
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const counted = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/* The program's messages name its options. Here they name the fields that stand for those. */
function inOurWords(message) {
  return message
    .replace("names are taken from the job list's own folder", "add that drawing too")
    .replace("see hullpack repeat", "choose “Coil”")
    .replace(/add --assume (\w+)/g, (whole, word) => {
      const box = find(`[value="${word}"]`, find("template#drawing").content);
      return box ? `tick “${labelOf(box)}”` : whole;
    })
    .replace(/(?<= |^)--[a-z-]+( PART=0)?/g, (option) => {
      const field = find(`[name="${option}"]`);
      return field ? `“${labelOf(field)}”` : (OTHER_OPTIONS[option] ?? option);
    });
}

const OTHER_OPTIONS = {
  "--quantity PART=0": "a quantity of 0",
  "--fabric": "“Fabric”",
  "--sheet": "sheet",
  "--angles": "“Angles”",
  "--angles-of": "“Angles”",
  "--mirror-of": "“Flip”",
};

function showLines(parent, tag, lines) {
  parent.replaceChildren(...lines.map((line) => element(tag, inOurWords(line))));
}

/* The program's messages about a job, less those that its drawings show already, and with the part
 * in place of a line of our job list. */
function messagesOf(job, said) {
  const inPartsList = new RegExp(`^${PARTS_LIST}[:,] line (\\d+): `);
  return said
    .filter((line) => line.trim() && !job.notesOfReading.has(line))
    .map((line) => line.replace(inPartsList, (_, number) => `part '${job.parts[number - 2].part.id}': `))
    .map((line) => line.replace(/^nest needs to know the stock.*/, "Give the size of the stock."));
}

function showMessages(lines, areErrors = true) {
  showLines(find("#messages"), "p", lines);
  find("#messages").classList.toggle("notes", !areErrors);
}

/* ---- The status ---- */

function headlineOf({ job, result }) {
  const length = (value) => `${figure(value)} ${result.units}`;
  const used = `${percent(result.utilization)} used`;
  if (result.coil) return `Pitch ${length(result.vectors[0][0])}, width ${length(result.width)}, ${used}`;
  if (!job.isNest) return `Hull ${length(result.hull_area)}², ${used}`;
  if (result.measure === "length") return `${length(result.value)} of roll, ${used}`;

  const countOf = ({ count }) => count;
  const sheets = counted(sum(result.sheets, countOf), "sheet");
  const left = sum(result.unplaced, countOf);
  if (left > 0) return `${sheets}, and ${counted(left, "copy", "copies")} not placed`;
  const freeEnd = result.sheets.at(-1).free_end;
  return `${sheets}, ${freeEnd > 0 ? `${length(freeEnd)} free on the last` : used}`;
}

function unplacedLines({ result }) {
  const left = (result.unplaced ?? []).map(({ part, count }) => `${count} of part '${part}'`);
  return left.length ? [`The stock ran out. Not placed: ${left.join(", ")}.`] : [];
}

/* What is still needed before a search can start, or null. */
function obstacle(job) {
  if (isReading()) return "Reading…";
  if (!allParts().length) return drawings.length ? "No parts could be read." : "Add your drawings to begin.";
  return job.parts.length ? null : "There is nothing to cut. Give a part a quantity.";
}

const searchingLine = (searched, job) =>
  searched.key === job.key
    ? "Searching; stop when it is good enough."
    : "Searching the job as it was; stop, and start again with your changes.";

function verdictOf(answer, job) {
  const failed = drawings.filter(({ reading }) => reading.errors.length).length;
  const omitted = [
    job.fabric && "the other fabrics",
    failed && `${counted(failed, "file")} that could not be read`,
  ].filter(Boolean);
  const ending = omitted.length ? `. Left out: ${omitted.join(", and ")}.` : ".";
  if (!answer) return `Ready${ending}`;
  if (answer.job.key !== job.key) return "The job has changed since; start again.";
  if (!isProved(answer)) return `The best found${ending}`;
  return `${job.isNest ? "No layout takes less stock" : "Proved the best"}${ending}`;
}
