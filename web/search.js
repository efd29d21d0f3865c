/* Searching, and the files of the answer.
 *
 * A page on disk may not share memory between threads. So to nest, each core runs a search of its
 * own with its own seed, in rounds that all start from the best layout so far. The best of their
 * checkpoints is shown. A worker that is busy hears no messages, so to stop is to end the workers and
 * keep that checkpoint.
 *
 * An answer is { job, result, outputs, again }. `result` is its JSON and `outputs` its files.
 * `again(words)` is a run that comes to the same answer, and can write it in other ways. */

const FIRST_LOOK_SECONDS = 1;
const LEAST_ROUND_SECONDS = 3;
const MOST_COPIES_IN_ROUNDS = 160;
const CUTTING_ENDINGS = [".dxf", ".cut.svg"];

/* The JSON comes last, so when it arrives the others are of the same layout. */
const outputOptions = (...endings) =>
  [...endings, ".svg", ".json"].flatMap((ending) => ["-o", `/out/answer${ending}`]);

function answerOf(job, outputs, again) {
  return { job, result: JSON.parse(asText(outputs.get("answer.json"))), outputs: new Map(outputs), again };
}

const isProved = ({ result }) => result.status !== "stopped";

/* ---- Nesting ---- */

/* Most placed, then least stock, then the longest free end. */
function isBetter({ result: a }, { result: b }) {
  const score = (layout) => [
    layout.unplaced.length ? -layout.parts_area : -Infinity,
    layout.value,
    -layout.sheets.at(-1)?.free_end,
  ];
  const [ours, theirs] = [score(a), score(b)];
  const at = ours.findIndex((figure, i) => figure !== theirs[i]);
  return ours[at] < theirs[at];
}

/* `start` is the JSON of a layout, if there is one to carry on from. */
function runNest(job, start, words, listeners) {
  if (!start) return runProgram([...job.words, ...words], job.inputs, listeners);
  return runProgram(
    [...job.words, "--start=#start.json", ...words],
    new Map([...job.inputs, ["#start.json", start]]),
    listeners,
  );
}

function layoutOf(job, outputs) {
  const json = outputs.get("answer.json");
  return answerOf(job, outputs, (words) => runNest(job, json, ["--time-limit=0", ...words]));
}

/* The lengths of the rounds, each twice the one before. A round ends by closing the layout up, so a
 * short one makes it good to stop early. A large job has one round: it needs a share of all the time
 * for its first layouts, and is slow to start again. */
function roundsOf(job, seconds) {
  const isLarge = sum(job.parts, ({ quantity }) => quantity) > MOST_COPIES_IN_ROUNDS;
  const count = isLarge ? 1 : Math.max(Math.floor(Math.log2(seconds / LEAST_ROUND_SECONDS + 1)), 1);
  return Array.from({ length: count }, (_, i) => (seconds * 2 ** i) / (2 ** count - 1));
}

let lastSeed = 0;

/* Every core searches from `start`. One that ends proved, long before its time, has nothing left to
 * gain and stops the others. The round is then the last, as it is when all of them fail. */
async function nestRound(job, start, { seconds, cores, signal, onOutput }) {
  const began = performance.now();
  const stop = new AbortController();
  signal.addEventListener("abort", () => stop.abort());
  const searchAlone = async () => {
    const words = [`--seed=${++lastSeed}`, `--time-limit=${seconds}`, "--checkpoints", ...outputOptions()];
    const run = await runNest(job, start, words, { signal: stop.signal, onOutput });
    const isEarly = (performance.now() - began) / 1000 < 0.8 * seconds;
    if (run?.ok && isEarly && isProved(answerOf(job, run.outputs))) stop.abort();
    return run;
  };
  const runs = (await Promise.all(Array.from({ length: cores }, searchAlone))).filter(Boolean);
  const run = runs.find(({ ok }) => ok) ?? runs[0];
  return { run, isLast: stop.signal.aborted || !run.ok };
}

async function nest(job, { earlier, seconds: allSeconds, cores, signal, onAnswer }) {
  let best = earlier;
  const onOutput = (name, outputs) => {
    const answer = name === "answer.json" && layoutOf(job, outputs);
    if (answer && (!best || isBetter(answer, best))) onAnswer((best = answer));
  };
  let round;
  for (const seconds of roundsOf(job, allSeconds)) {
    round = await nestRound(job, best?.outputs.get("answer.json"), { seconds, cores, signal, onOutput });
    if (round.isLast) break;
  }
  return round.run;
}

/* ---- Proving ---- */

/* Most proofs take a moment. One that does not gives a first answer, for the user to stop at. */
async function prove(job, { earlier, seconds, signal, onAnswer }) {
  const areaOf = ({ result }) => result.value ?? result.hull_area;
  let best = earlier;
  let run;
  for (const limit of [FIRST_LOOK_SECONDS, seconds]) {
    const again = (words, listeners) =>
      runProgram([...job.words, `--time-limit=${limit}`, ...words], job.inputs, listeners);
    run = await again(outputOptions(...CUTTING_ENDINGS), { signal });
    if (!run?.ok) break;
    const answer = answerOf(job, run.outputs, again);
    if (!best || isProved(answer) || areaOf(answer) <= areaOf(best)) onAnswer((best = answer));
    if (isProved(answer)) break;
  }
  return run;
}

/* Tells `onAnswer` of each better answer, and returns a run that ended by itself, if any did. */
const search = (job, settings) => (job.isNest ? nest : prove)(job, settings);

/* ---- Files ---- */

/* The answer's files of one ending, as { files, answer }, or { errors }. Those that it lacks are
 * written now. A search that was not proved may then come out a little better, so the answer that is
 * returned is the one in the files. */
async function filesOf(answer, ending, { perSheet, r12 }) {
  const options = [];
  if (perSheet && CUTTING_ENDINGS.includes(ending) && answer.result.sheets?.length > 1)
    options.push("--per-sheet");
  if (r12 && ending === ".dxf") options.push("--r12");
  let { outputs } = answer;
  if (options.length || !outputs.has(`answer${ending}`)) {
    const run = await answer.again([...options, ...outputOptions(ending)]);
    if (!run.ok) return { errors: run.said };
    outputs = run.outputs;
    if (!sameBytes(outputs.get("answer.svg"), answer.outputs.get("answer.svg"))) {
      const described = [...outputs].filter(([name]) => ["answer.svg", "answer.json"].includes(name));
      answer = answer.job.isNest
        ? layoutOf(answer.job, new Map(described))
        : answerOf(answer.job, new Map(described), answer.again);
    }
  }
  const wanted = [...outputs].filter(([name]) => name.replace(/^answer(-\d+)?/, "") === ending);
  return {
    answer,
    files: wanted.map(([name, bytes]) => [answer.job.name + name.slice("answer".length), bytes]),
  };
}
