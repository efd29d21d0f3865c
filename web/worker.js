/* One run of the program, in a worker of its own, on files in memory. Emscripten's loadProgram
 * stands before this. Each output is posted as soon as it is whole, and last comes the exit. */

const linesOf = (bytes) => new TextDecoder().decode(new Uint8Array(bytes)).split("\n").slice(0, -1);

async function run({ wasmBinary, inputs, words }) {
  const [stdout, stderr] = [[], []];
  let status;
  const { FS, callMain } = await loadProgram({
    wasmBinary,
    /* Streams of our own are no terminals, so the program shows no status line. */
    stdin: () => null,
    stdout: (byte) => stdout.push(byte),
    stderr: (byte) => stderr.push(byte),
    onExit: (code) => (status = code),
  });
  FS.mkdir("/in");
  FS.mkdir("/out");
  FS.chdir("/in");
  for (const [name, bytes] of inputs) FS.writeFile(name, bytes, { canOwn: true });

  /* A browser tells no file's folder, so an input is found in whichever folder a job list names. */
  const lookupPath = FS.lookupPath;
  FS.lookupPath = (path, options) => {
    const name = path.split("/").at(-1);
    const isInput = inputs.has(name) && !/^\/out(\/|$)/.test(path);
    return lookupPath(isInput ? `/in/${name}` : path, options);
  };

  /* The program writes every output beside its place, and then renames it. */
  const rename = FS.rename;
  FS.rename = (from, to) => {
    rename(from, to);
    postMessage({ output: to.split("/").at(-1), bytes: FS.readFile(to) });
  };
  callMain(words);
  return {
    status,
    printed: linesOf(stdout),
    said: linesOf(stderr).map((line) => line.replace(/^hullpack: /, "")),
  };
}

onmessage = async ({ data }) => postMessage(await run(data).catch((fault) => ({ fault: String(fault) })));
