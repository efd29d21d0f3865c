/* Reading the user's files. Each is read by itself, so a bad one spoils no other. */

const unread = (errors, notes = []) => ({ parts: [], picture: null, notes, errors });

/* What an instance of another nester states, from the lines of the program's summary. */
function termsNotes(summary) {
  return summary.flatMap((line) => {
    const [, term, value] = line.match(/^(Stock|Gap|Margin) +(.*)/) ?? [];
    const field = term === "Stock" ? "the size of the stock" : `“${term}”`;
    return term ? [`its own ${term.toLowerCase()} (${value}) is used if you leave ${field} empty`] : [];
  });
}

async function readWith(drawing, inputs, fields = ".reading") {
  const assume = drawing.assume.length ? [`--assume=${drawing.assume}`] : [];
  const runParts = (...words) =>
    runProgram(["parts", ...words, ...optionsOf(fields), ...assume, "--", drawing.name], inputs);
  const linesOf = ({ said }) =>
    said.map((line) => (line.startsWith(`${drawing.name}: `) ? line.slice(drawing.name.length + 2) : line));

  const run = await runParts("-o", "/out/parts.jsonl", "-o", "/out/parts.svg");
  /* It is the whole job that needs garment pieces for their settings, and not each file. */
  if (!run.ok && fields === ".reading" && /garment pieces, and there are none/.test(run.said.at(-1)))
    return readWith(drawing, inputs, ".reading:not(.garment)");
  if (!run.ok) {
    /* Only a quiet run tells the errors from the notes. */
    const quiet = run.said.length > 1 ? await runParts("--quiet") : run;
    const errors = linesOf(quiet.ok ? run : quiet);
    return unread(
      errors,
      linesOf(run).filter((line) => !errors.includes(line)),
    );
  }
  return {
    parts: asText(run.outputs.get("parts.jsonl"))
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line)),
    picture: parsePicture(run.outputs.get("parts.svg")),
    notes: [...linesOf(run), ...termsNotes(run.printed)],
    errors: [],
  };
}

/* A job list has no parts of its own. It sets those of each drawing that it names, once. */
function applyJobList(list, listed) {
  const linesOfFile = new Map();
  for (const line of listed) {
    const name = line.source.split("/").at(-1);
    if (!linesOfFile.has(name)) linesOfFile.set(name, []);
    linesOfFile.get(name).push(line);
    if (linesOfFile.get(name)[0].source !== line.source)
      return unread([`It names ${name} in two folders, and this page knows no folders. Rename one of them.`]);
  }
  const named = allParts().filter(({ drawing }) => linesOfFile.has(drawing.name));
  const linesOf = ({ drawing, part }) =>
    linesOfFile.get(drawing.name).filter((line) => line.id === part.id && line.area === part.area);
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

  for (const entry of named.filter(({ drawing }) => !list.appliedTo?.includes(drawing))) {
    const { drawing, part } = entry;
    const lines = linesOf(entry);
    const wanted = { ...asRead(lines[0] ?? part), quantity: sum(lines, (line) => line.quantity) };
    const changes = Object.entries(wanted).filter(([name, value]) => value !== asRead(part)[name]);
    drawing.edits.set(part.id, Object.fromEntries(changes));
  }
  list.appliedTo = [...new Set(named.map(({ drawing }) => drawing))];
  return unread([]);
}

async function read(drawing) {
  const reading = await readWith(drawing, inputsOf(mayBeJobList(drawing) ? drawings : [drawing]));
  const isJobList = reading.parts.some((part) => part.source !== drawing.name);
  return () => (isJobList ? applyJobList(drawing, reading.parts) : reading);
}

/* Marks drawings to be read again, and with them any job list that waits for one of them: because it
 * could not be read without, or because that one takes the place of one that it had set. */
function forgetReadings(some) {
  const isReplaced = (old) => some.some((drawing) => drawing !== old && drawing.name === old.name);
  const isStale = (drawing) =>
    drawing.appliedTo?.some(isReplaced) ??
    (some.includes(drawing) || (mayBeJobList(drawing) && drawing.reading?.errors.length));
  for (const drawing of drawings.filter((drawing) => drawing.bytes && isStale(drawing))) {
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
