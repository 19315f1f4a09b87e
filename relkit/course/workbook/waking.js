// Added to JupyterLab's page by waking.py: runs the course's own cells of a notebook that is in view.

const START_LIMIT_MS = 300_000;
const LOOK_EVERY_MS = 200;
const AWAY_AFTER_MS = 10_000;
const VARIABLES = "__import__('importlib').import_module('relkit.course.workbook.variables')";
// JupyterLab writes these into a notebook whenever a kernel starts.
const KERNEL_METADATA = ["language_info", "kernelspec"];

let lastSignOfReader = 0;

const sourcesOf = (cells) => cells.map((cell) => cell.model.sharedModel.getSource());
const isRunning = (cell) => cell.model.executionState === "running";

class Waker {
  constructor(app, panel) {
    Object.assign(this, { app, panel, session: panel.sessionContext, model: panel.context.model });
    this.lastKernel = null;
    this.isAwake = false;
    this.round = 0;
    // A kernel that was culled, or that died, stays down until the reader is back.
    this.waitsForReader = false;
    this.session.statusChanged.connect((_, status) => this.onStatus(status));
    this.model.metadataChanged.connect((_, { key }) => KERNEL_METADATA.includes(key) && this.keepClean());
    for (const type of ["pointerdown", "pointermove", "keydown", "wheel", "focusin"]) {
      panel.content.node.addEventListener(type, (event) => this.onReader(event), { capture: true, passive: true });
    }
    const timer = setInterval(() => this.look(), LOOK_EVERY_MS);
    panel.disposed.connect(() => clearInterval(timer));
  }

  get kernel() {
    return this.session.session?.kernel;
  }

  get codeCells() {
    return this.panel.content.widgets.filter((cell) => cell.model.type === "code");
  }

  // Undoes the "unsaved" mark that the change now under way would leave, and keeps that of a real edit.
  keepClean() {
    if (!this.model.dirty) queueMicrotask(() => (this.model.dirty = false));
  }

  onStatus(status) {
    if (status === "restarting" || status === "autorestarting") this.fallAsleep(status === "autorestarting");
  }

  fallAsleep(untilReaderIsBack) {
    this.isAwake = false;
    this.round += 1;
    this.panel.node.removeAttribute("data-relkit-awake");
    this.waitsForReader ||= untilReaderIsBack;
    this.readerWasAway = Date.now() - lastSignOfReader > AWAY_AFTER_MS;
  }

  async onReader(event) {
    // Someone who has just shut the kernel down has not asked for another by moving the mouse.
    const isDeliberate = event.type !== "pointermove" && event.type !== "focusin";
    if (!this.waitsForReader || !(isDeliberate || this.readerWasAway)) return;
    this.waitsForReader = false;
    const { run } = await this.askForPlan(sourcesOf(this.codeCells));
    if (run.length && this.session.hasNoKernel) await this.session.changeKernel({ name: this.kernelName });
  }

  look() {
    const { kernel, panel } = this;
    if ((kernel?.id ?? null) !== this.lastKernel) {
      this.waitsForReader = false;
      this.fallAsleep(!kernel);
      this.lastKernel = kernel?.id ?? null;
      this.kernelName = kernel?.name ?? this.kernelName;
    }
    if (!kernel || this.isAwake || this.waitsForReader) return;
    if (!panel.isVisible || !panel.context.isReady || !this.session.isReady) return;
    if (kernel.connectionStatus !== "connected" || /restarting|dead/.test(kernel.status)) return;
    this.isAwake = true;
    this.wake(kernel, ++this.round).catch((error) => console.warn("The notebook did not run by itself.", error));
  }

  async wake(kernel, round) {
    const cells = this.codeCells;
    const sources = sourcesOf(cells);
    const [plan, info] = await Promise.all([this.askForPlan(sources), kernel.info]);
    const isCourse = this.panel.node.toggleAttribute("data-relkit-course", plan.run.length > 0);
    if (round !== this.round || info.language_info.name !== "python" || this.isBorrowed(kernel)) return;

    this.letGo?.();
    const letGo = (this.letGo = isCourse ? holdPlace(this.panel.content) : undefined);
    try {
      cells.forEach((cell, place) => markHeld(cell, plan.held.includes(place)));
      if (isCourse) await this.runCells(kernel, plan, cells, sources);
      this.panel.node.toggleAttribute("data-relkit-awake", round === this.round);
    } finally {
      await pause(SETTLING_MS);
      if (this.letGo === letGo) letGo?.();
    }
  }

  async runCells(kernel, plan, cells, sources) {
    const quietly = (code) => kernel.requestExecute({ code, silent: true, stop_on_error: false }).done;
    // What the student has asked for, as with Restart and Run All, is theirs to see.
    const askedFor = cells.map((cell) => !cell.isDisposed && isRunning(cell));
    let hasFailed = false;
    const show = (place, { outputs, reply }) => {
      const cell = cells[place];
      const failed = reply.status !== "ok";
      // The first error says what is wrong. Those that follow from it would only wipe out the book.
      const isNews = !failed || (reply.status === "error" && !hasFailed);
      hasFailed ||= failed;
      if (!isNews || cell.isDisposed || askedFor[place] || isRunning(cell)) return;
      if (cell.model.sharedModel.getSource() === sources[place]) return this.replaceOutputs(cell, outputs, reply);
    };
    const shown = [];
    await inTurn(kernel, [
      () => quietly(`${VARIABLES}.set_aside(globals())\n${plan.imports}`),
      ...plan.run.map((place) => async () => shown.push(show(place, await execute(kernel, sources[place])))),
      () => quietly(`${VARIABLES}.put_back(globals())`),
    ]);
    await Promise.all(shown);
  }

  replaceOutputs(cell, outputs, reply) {
    const wasDirty = this.model.dirty;
    const loaded = holdHeight(cell);
    // Cleared first, or the stored outputs would be trusted too.
    cell.model.outputs.clear();
    cell.model.trusted = true;
    for (const output of outputs) cell.model.outputs.add(output);
    cell.model.executionCount = reply.execution_count;
    this.model.dirty = wasDirty;
    return loaded;
  }

  // Another notebook's kernel works in that notebook's folder, where a solution would count as an answer.
  isBorrowed(kernel) {
    const sessions = [...this.app.serviceManager.sessions.running()];
    const others = sessions.filter((each) => each.type === "notebook" && each.id !== this.session.session?.id);
    return others.some((each) => each.kernel?.id === kernel.id);
  }

  async askForPlan(sources) {
    const { baseUrl, token } = this.app.serviceManager.serverSettings;
    const headers = { "X-XSRFToken": document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "" };
    if (token) headers.Authorization = `token ${token}`;
    const body = JSON.stringify({ path: this.panel.context.localPath, sources });
    const response = await fetch(`${baseUrl}relkit/plan`, { method: "POST", headers, body });
    if (!response.ok) throw Error(`The server answered ${response.status}.`);
    return response.json();
  }
}

// One request at a time, so that the first answer box works while the cells below it still wait.
// Code that the student runs must not land among them, so the rest are sent just ahead of it.
async function inTurn(kernel, requests) {
  const sent = [];
  const { requestExecute } = kernel;
  let isOurs = false;
  const sendNext = () => {
    isOurs = true;
    try {
      sent.push(requests.shift()());
    } finally {
      isOurs = false;
    }
  };
  const sendRest = () => {
    while (!isOurs && requests.length) sendNext();
  };
  kernel.requestExecute = (...request) => (sendRest(), requestExecute.apply(kernel, request));
  try {
    while (requests.length) {
      sendNext();
      await sent.at(-1);
    }
    await Promise.all(sent);
  } finally {
    requests.length = 0;
    kernel.requestExecute = requestExecute;
  }
}

// JupyterLab's own way to run a cell empties it first, and moves the page to it.
async function execute(kernel, code) {
  const request = kernel.requestExecute({ code, allow_stdin: false, stop_on_error: false });
  const outputs = [];
  request.onIOPub = ({ header: { msg_type }, content: { transient, ...content } }) => {
    if (msg_type === "clear_output") outputs.length = 0;
    if (["stream", "display_data", "execute_result", "error"].includes(msg_type)) {
      outputs.push({ ...content, output_type: msg_type });
    }
  };
  return { reply: (await request.done).content, outputs };
}

function markHeld(cell, isHeld) {
  if (cell.isDisposed) return;
  cell.toggleClass("relkit-held", isHeld);
  if (!isHeld) return;
  const onRun = (_, { name }) => {
    if (name !== "executionCount" && name !== "executionState") return;
    cell.removeClass("relkit-held");
    cell.model.stateChanged.disconnect(onRun);
  };
  cell.model.stateChanged.connect(onRun);
}

for (const type of ["pointerdown", "pointermove", "keydown"]) {
  addEventListener(type, () => (lastSignOfReader = Date.now()), { capture: true, passive: true });
}

while (!window.jupyterapp && performance.now() < START_LIMIT_MS) await pause(50);
if (window.jupyterapp) {
  const app = window.jupyterapp;
  const known = new WeakSet();
  const watch = (panel) => {
    // A second view of a notebook shares its outputs with the first.
    const { context } = panel;
    if (known.has(context)) return;
    known.add(context);
    panel.disposed.connect(() => known.delete(context));
    new Waker(app, panel);
  };
  app.docRegistry.addWidgetExtension("Notebook", { createNew: watch });
  for (const widget of app.shell.widgets("main")) if (widget.hasClass("jp-NotebookPanel")) watch(widget);
}
