// Added to JupyterLab's page by `relkit present`: starts the deck, runs it, and handles the keys.

const PICTURE_ZOOMS = [1.6, 1.5, 1.4, 1.3, 1.2, 1.1, 1];
// Smaller text than this can't be read from the back of a room, so the slide scrolls instead.
const TEXT_SCALES = [0.96, 0.92, 0.88, 0.84, 0.8];
const WIDE_THINGS = ".jp-RenderedHTMLCommon, .jp-OutputArea-output, .cm-scroller, mjx-container, pre";
const PATIENCE_MS = 90_000;
const OTHER_JUPYTERLAB =
  "Reload the page. If that does not help, this JupyterLab may not suit the slides: install the workbook " +
  "again. Meanwhile `relkit lab` shows the chapter.";
const TYPING = "textarea, select, input:not([type=checkbox]), [contenteditable=true]";

function complain(trouble, advice) {
  const notice = Object.assign(document.createElement("p"), { className: "relkit-trouble", role: "alert" });
  notice.textContent = `${trouble} ${advice}`;
  document.body.append(notice);
  return notice;
}

// When patience runs out it says what to do. A slow machine may still get there, and the notice then goes.
async function within(promise, trouble, advice = OTHER_JUPYTERLAB) {
  let notice;
  const timer = setTimeout(() => (notice = complain(trouble, advice)), PATIENCE_MS);
  try {
    return await promise;
  } catch (error) {
    complain(trouble, advice);
    throw error;
  } finally {
    clearTimeout(timer);
    notice?.remove();
  }
}

async function until(read) {
  const limit = Date.now() + 10 * PATIENCE_MS;
  while (!read()) {
    if (Date.now() > limit) throw Error("The slides gave up waiting.");
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return read();
}

async function startedApp() {
  const started = await until(() => window.jupyterapp);
  await started.restored;
  return started;
}

async function openedDeck() {
  const opened = await until(() => {
    const widget = app.shell.currentWidget;
    return widget?.context?.path.endsWith(".slides.ipynb") && widget.context.isReady && widget;
  });
  await opened.revealed;
  return opened;
}

const app = await within(startedApp(), "JupyterLab has not started.");
const panel = await within(
  openedDeck(),
  "The slides have not opened.",
  "Open the file ending in .slides.ipynb in the folder chapters, or run `relkit present` again.",
);
const notebook = panel.content;
const viewport = notebook.node.querySelector(".jp-WindowedPanel-viewport");
const frame = notebook.node.querySelector(".jp-WindowedPanel-outer");
if (!viewport || !frame) throw Error(complain("The slides can't be laid out.", OTHER_JUPYTERLAB).textContent);

const footer = document.createElement("nav");
footer.className = "relkit-footer";
footer.innerHTML = `<span role="status">Running the chapter…</span>
  <button aria-label="Back">‹</button><output></output><button aria-label="Forward">›</button>
  <button aria-label="Leave the slides" title="Leave the slides">×</button>`;
const [message, backButton, counter, forwardButton, leaveButton] = footer.children;

const isPresenting = () => panel.hasClass("jp-Deck");

// A step is what one key press reveals. jupyterlab-deck by itself takes a press for every cell.
function steps() {
  const found = [];
  let slide = 0;
  notebook.widgets.forEach((cell, index) => {
    const kind = cell.model.getMetadata("slideshow")?.slide_type;
    if (kind === "skip" || kind === "notes") return;
    if (kind === "slide" || kind === "subslide" || !slide) slide += 1;
    if (kind || !found.length) found.push({ slide });
    found.at(-1).lastCell = index;
  });
  return found;
}

function position(all) {
  const index = all.findIndex((step) => step.lastCell >= notebook.activeCellIndex);
  return index < 0 ? all.length - 1 : index;
}

function move(by) {
  const all = steps();
  const target = all[Math.max(0, Math.min(all.length - 1, position(all) + by))];
  document.activeElement?.blur();
  notebook.activeCellIndex = target.lastCell;
}

function forward() {
  const answer = viewport.querySelector(".jp-deck-mod-onscreen.relkit-revealed details:not([open])");
  if (answer) answer.open = true;
  else move(1);
}

function refresh() {
  const all = steps();
  const step = all[position(all)];
  notebook.widgets.forEach((cell, index) => {
    cell.toggleClass("relkit-revealed", index <= step.lastCell);
    cell.toggleClass("relkit-hide-input", cell.model.getMetadata("tags")?.includes("hide-input") ?? false);
  });
  counter.textContent = `${step.slide} / ${all.at(-1).slide}`;
  fitSlide();
}

// Pictures grow into spare room, and everything shrinks a little if there is too little.
function fitSlide() {
  if (!isPresenting()) return;
  const screen = Math.min(innerWidth / 1280, innerHeight / 720);
  const boxes = [frame, ...viewport.querySelectorAll(`.jp-deck-mod-onscreen :is(${WIDE_THINGS})`)];
  // Italic letters overhang their box by a pixel or two.
  const isTooWide = (box) => box.clientWidth && box.scrollWidth - box.clientWidth > 3 * screen;
  const fitsWith = (zoom, scale) => {
    viewport.style.setProperty("--relkit-picture-zoom", zoom * scale * screen);
    viewport.style.setProperty("--relkit-fit", scale);
    return viewport.offsetHeight <= frame.clientHeight && !boxes.some(isTooWide);
  };
  if (!PICTURE_ZOOMS.some((zoom) => fitsWith(zoom, 1))) TEXT_SCALES.some((scale) => fitsWith(1, scale));
}

function fillScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen();
}

function actionFor({ key, shiftKey, target }) {
  const back = () => move(-1);
  // A presenter's clicker sends these two, so they work whatever has the focus.
  if (key === "PageDown") return forward;
  if (key === "PageUp") return back;
  if (key === "Escape" && target.closest(".jp-OutputArea")) return () => target.blur();
  if (target.closest(TYPING)) return null;
  if (key === " ") return target.closest("button, input, summary") ? null : shiftKey ? back : forward;
  if (target.closest("[role=slider]")) return null;
  return {
    ArrowRight: forward,
    ArrowDown: forward,
    ArrowLeft: back,
    ArrowUp: back,
    Home: () => move(-Infinity),
    End: () => move(Infinity),
    f: fillScreen,
  }[key];
}

function onKey(event) {
  if (!isPresenting() || event.ctrlKey || event.metaKey || event.altKey) return;
  const action = !event.target.closest(".jp-Dialog") && actionFor(event);
  if (!action) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  action();
}

async function runChapter() {
  const session = panel.sessionContext;
  await within(
    until(() => session.isReady && session.session?.kernel?.connectionStatus === "connected"),
    "Python has not started.",
    "Look for an error in the window where you ran `relkit present`, then reload this page.",
  );
  const start = notebook.activeCellIndex;
  const running = app.commands.execute("notebook:run-all-cells");
  // Running moves to the last cell.
  notebook.activeCellIndex = start;
  await within(
    running,
    "The chapter is still running.",
    "If a cell that you added never ends, leave the slides with ×, mend it, save, and restart the kernel.",
  );
  panel.model.dirty = false;
  const outputs = panel.model.toJSON().cells.flatMap((cell) => cell.outputs ?? []);
  const error = outputs.find((output) => output.output_type === "error");
  message.textContent = error ? `A cell failed. ${error.ename}: ${error.evalue}` : "";
}

window.addEventListener("keydown", onKey, true);
window.addEventListener("resize", fitSlide);
new ResizeObserver(() => requestAnimationFrame(fitSlide)).observe(viewport);
backButton.onclick = () => move(-1);
forwardButton.onclick = forward;
leaveButton.onclick = () => app.commands.execute("deck:stop");
document.body.append(footer);

const starting = app.commands.execute("deck:start").then(() => until(isPresenting));
await within(starting, "The slide show (jupyterlab-deck) has not started.");
// The deck redraws the slide in its own handler, which must come first.
notebook.activeCellChanged.connect(() => queueMicrotask(refresh));
move(-Infinity);
refresh();
await runChapter();
footer.dataset.ready = "";
