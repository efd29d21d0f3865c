/* The page's engine is the command-line program, built as WebAssembly. Each run of it has a worker
 * to itself, so a run that fails or is stopped takes nothing else with it. */

const DONE = 0;
const UNPLACED = 4; /* the files were written, but the stock ran out */
const CORES = navigator.hardwareConcurrency || 2;
const OLD_BROWSER =
  "This browser cannot run Hullpack. It needs WebAssembly, and Chrome or Edge 111, Firefox 121, Safari 16.4, or later.";

const workerAddress = URL.createObjectURL(
  new Blob([find("#worker").textContent], { type: "text/javascript" }),
);
const asBytes = (text) => new TextEncoder().encode(text);
const asText = (bytes) => new TextDecoder().decode(bytes);

/* Null if this browser cannot run it. */
const programBytes = (async () => {
  const packed = Uint8Array.from(atob(find("#program").textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = await new Response(stream).arrayBuffer();
  return WebAssembly.validate(bytes) ? bytes : null;
})().catch(() => null);

const failure = (message) => ({ ok: false, printed: [], said: [message], outputs: new Map() });

/* Runs `hullpack WORDS` in a folder that holds `inputs`, a map from names to bytes. What it writes
 * in /out comes back as `outputs`; `onOutput` hears of each file as it is written. The answer is
 * null if `signal` stopped the run. */
async function runProgram(words, inputs, { signal, onOutput } = {}) {
  const wasmBinary = await programBytes;
  if (!wasmBinary) return failure(OLD_BROWSER);
  if (signal?.aborted) return null;

  const worker = new Worker(workerAddress);
  const outputs = new Map();
  const broke = (fault) => failure(`Hullpack broke off, perhaps for lack of memory (${fault}).`);
  const answer = await new Promise((resolve) => {
    signal?.addEventListener("abort", () => resolve(null));
    worker.onerror = (event) => resolve(broke(event.message));
    worker.onmessage = ({ data }) => {
      if (data.output) {
        outputs.set(data.output, data.bytes);
        onOutput?.(data.output, outputs);
      } else {
        resolve(
          data.fault ? broke(data.fault) : { ...data, ok: [DONE, UNPLACED].includes(data.status), outputs },
        );
      }
    };
    worker.postMessage({ wasmBinary, inputs, words });
  });
  worker.onmessage = null;
  worker.terminate();
  return answer;
}
