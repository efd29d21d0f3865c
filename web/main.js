/* The state of the page, and what the user's actions do to it. */

const page = {
  /* The one whose picture the view "drawing" shows. */
  drawing: null,
  answer: null,
  /* Ends the search. It is null when there is none. */
  stop: null,
  /* The job of the latest search. */
  searched: null,
  isWriting: false,

  view: () => find("[name=view]:checked").value,

  setView(view) {
    find(`[name=view][value=${view}]`).checked = true;
    this.draw();
  },

  draw(keepView) {
    const isLayout = this.view() === "layout";
    if (isLayout) this.answer.picture ??= parsePicture(this.answer.outputs.get("answer.svg"));
    showPicture(isLayout ? this.answer.picture : (this.drawing?.reading?.picture ?? null), keepView);
    for (const drawing of drawings)
      drawing.article?.classList.toggle("shown", !isLayout && drawing === this.drawing);
  },

  drawSoon: paced(() => page.draw(true)),

  /* Brings the buttons and the status up to date. */
  changed() {
    listChoices();
    find("#welcome").hidden = drawings.length > 0;
    find("#clear").hidden = drawings.length < 2;
    find("#result").classList.toggle("searching", Boolean(this.stop));
    find("#downloads").disabled = !this.answer || Boolean(this.stop);
    find("#per-sheet").parentElement.hidden = !(this.answer?.result.sheets?.length > 1);
    find("[name=view][value=layout]").disabled = !this.answer;

    const job = currentJob();
    writeCensus(job);
    const isCurrent = this.answer?.job.key === job.key;
    find("#start").textContent = this.stop ? "Stop" : isCurrent && job.isNest ? "Improve" : "Start";
    find("#start").disabled = !this.stop && Boolean(obstacle(job));
    const activity = this.stop ? searchingLine(this.searched, job) : this.isWriting && "Writing…";
    const state = activity || obstacle(job) || verdictOf(this.answer, job);
    find("#status").replaceChildren(
      ...(this.answer ? [element("b", `${headlineOf(this.answer)} `)] : []),
      state,
    );
  },

  /* ---- Drawings ---- */

  showDrawing(drawing) {
    this.drawing = drawing;
    this.setView("drawing");
  },

  async add(files) {
    const added = [];
    for (const file of files) added.push(await addDrawing(file));
    this.readAgain(added.filter(({ reading }) => !reading));
    if (!this.stop) this.showDrawing(added.find((drawing) => !mayBeJobList(drawing)) ?? this.drawing);
  },

  readAgain(some) {
    forgetReadings(some);
    for (const drawing of drawings) if (!drawing.reading || !drawing.article) listDrawing(drawing, this);
    readDrawings((drawing) => {
      for (const listed of [drawing, ...(drawing.appliedTo ?? [])]) listDrawing(listed, this);
      if (!this.drawing || (this.drawing.reading && !this.drawing.reading.picture))
        this.drawing = drawings.find(({ reading }) => reading?.picture);
      this.draw(true);
      this.changed();
    });
    this.changed();
  },

  remove(some) {
    for (const drawing of some) {
      drawing.article?.remove();
      drawings.splice(drawings.indexOf(drawing), 1);
    }
    if (some.includes(this.drawing)) this.drawing = drawings.find(({ reading }) => reading?.picture);
    if (!drawings.length) this.stop?.abort();
    find("#add").focus();
    this.draw();
    this.readAgain([]);
  },

  /* ---- Searching ---- */

  showAnswer(answer) {
    const isFirst = this.answer?.job.key !== answer.job.key;
    this.answer = answer;
    this.changed();
    showMessages(unplacedLines(answer));
    if (isFirst) this.setView("layout");
    else this.drawSoon();
  },

  async start() {
    const job = currentJob();
    const fault = settingsFault();
    showMessages(fault ? [fault] : []);
    if (fault || obstacle(job)) return;

    const earlier = this.answer?.job.key === job.key ? this.answer : null;
    const seconds = Number(find("#seconds").value);
    const cores = Math.min(find("#cores").valueAsNumber || CORES, CORES);
    const began = performance.now();
    const tick = () => (find("#progress").value = (performance.now() - began) / 1000 / seconds);
    const ticking = setInterval(tick, 100);
    tick();
    this.stop = new AbortController();
    this.searched = job;
    this.changed();
    if (earlier) this.setView("layout");
    find("#result").scrollIntoView({ block: "nearest", behavior: "smooth" });

    const run = await search(job, {
      earlier,
      seconds,
      cores,
      signal: this.stop.signal,
      onAnswer: (answer) => this.showAnswer(answer),
    });
    clearInterval(ticking);
    this.stop = null;
    this.changed();
    this.draw(true);
    if (run && run.status !== UNPLACED) showMessages(messagesOf(job, run.said), !run.ok);
    else if (this.answer?.job.key === job.key) showMessages(unplacedLines(this.answer));
  },

  async download(ending) {
    if (this.isWriting) return;
    const asked = this.answer;
    this.isWriting = true;
    this.setView("layout");
    this.changed();
    const { answer, files, errors } = await filesOf(asked, ending, {
      perSheet: find("#per-sheet").checked,
      r12: find("#r12").checked,
    });
    this.isWriting = false;
    this.changed();
    if (errors) return showMessages(messagesOf(asked.job, errors));
    if (answer !== asked && this.answer === asked) this.showAnswer(answer);
    for (const [name, bytes] of files) await download(name, bytes);
  },
};

/* ---- The user's actions ---- */

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (page.stop) page.stop.abort();
  else page.start();
});

form.addEventListener("change", ({ target }) => {
  convertLengths();
  showTask();
  rememberSettings();
  if (target.matches(".reading")) page.readAgain(drawings);
  else page.changed();
});
form.addEventListener("input", ({ target }) => target.matches("input:not([type=radio])") && page.changed());

find("#downloads").addEventListener("change", rememberSettings);
for (const button of findAll("#downloads button"))
  button.addEventListener("click", () => page.download(button.value));
for (const radio of findAll("[name=view]")) radio.addEventListener("change", () => page.draw());
find("#show-licences").addEventListener("click", () => find("#licences").showModal());
find("#clear").addEventListener("click", () => page.remove([...drawings]));

for (const opener of findAll("#add, .drop")) opener.addEventListener("click", () => find("#chooser").click());
find("#chooser").addEventListener("change", ({ target }) => {
  page.add([...target.files]);
  target.value = "";
});

/* Files may be dropped anywhere. Were one missed, the browser would leave the page to open it. */
for (const type of ["dragover", "dragleave", "drop"])
  addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") page.add([...event.dataTransfer.files]);
  });

for (const { title, files, settings } of JSON.parse(find("#example-data").textContent))
  find("#examples")
    .appendChild(element("button", title))
    .addEventListener("click", () => {
      setSettings(settings);
      find("#add").focus();
      page.add(Object.entries(files).map(([name, text]) => new File([text], name)));
    });

recallSettings();
page.changed();
programBytes.then((bytes) => bytes || showMessages([OLD_BROWSER]));
