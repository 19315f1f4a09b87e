// What the student does becomes a request for Python, and its reply is shown. Nothing is marked here.
const WORDS = {
  loading: "The checker is still loading. It will answer in a moment, and you can go on meanwhile.",
  unloaded: "The checker could not be loaded. Check your connection and press the button again, or reload " +
    "the page. It needs an up-to-date browser.",
  failed: "The checker broke on that, and has been started again. The fault is ours: try it another way.",
  full: "This browser's storage is full, so your latest answers are not being kept.",
  forbidden: "This browser does not let the site keep your answers.",
  goOn: " You can go on, but save a file before you leave this page.",
  tooLarge: " was not loaded, because it is far too large to be a progress file.",
};
const SAVE_BUTTON = '<button data-action="download">Save a file</button>';
const MOVES = ["point", "undo", "clear"];
const LARGEST_FILE = 20e6;
const PAUSE_MS = 1000;

class Page {
  constructor(settings) {
    this.checker = new Checker(settings, this);
    this.drafts = new Drafts(settings.name);
    this.notices = new Notices();
    this.overview = document.querySelector("#relkit-overview");
    this.otherTabs = ignoringRefusal(() => new BroadcastChannel(settings.name));
    if (this.otherTabs) this.otherTabs.onmessage = () => this.refresh();
    addEventListener("pageshow", ({ persisted }) => persisted && this.refresh());
    addEventListener("beforeunload", event => this.atRisk && event.preventDefault());
    document.addEventListener("visibilitychange", () => document.hidden ? this.save() : this.refresh());
    for (const kind of ["input", "click", "keydown"]) addEventListener(kind, event => this[kind](event));
    this.resume();
  }

  // Catch up with what was done before this script came, and before the page was last closed.
  resume() {
    const early = window.relkitEarly?.splice(0) ?? [];
    window.relkitEarly = null;
    for (const { checked, ...draft } of this.drafts.leftOver()) {
      const form = formOf(draft.exercise);
      const part = form?.querySelector(`[data-part="${CSS.escape(draft.part)}"]`);
      if (part && form.dataset.version === draft.version && !textIn(part)) putText(part, draft.text);
      this.checker.send({ ...draft, action: "type", leftOver: true });
      if (checked) this.checker.send({ ...draft, action: "check", leftOver: true });
    }
    for (const event of early) this[event.type](event);
    this.checker.send({ action: "save" });
    for (const form of document.querySelectorAll("[data-exercise]")) {
      this.checker.whenIdle({ action: "show", exercise: form.dataset.exercise });
    }
    this.refresh();
  }

  refresh() {
    this.checker.whenIdle({ action: this.overview ? "overview" : "refresh" });
  }

  save() {
    clearTimeout(this.pause);
    if (this.drafts.held.size) this.checker.send({ action: "save" });
  }

  placeOf(element) {
    const { exercise, version } = element.closest("[data-exercise]")?.dataset ?? {};
    return { exercise, version, part: element.closest("[data-part]")?.dataset.part };
  }

  type(part, checked = false) {
    const draft = { ...this.placeOf(part), text: textIn(part) };
    this.drafts.note({ ...draft, checked });
    this.checker.send({ ...draft, action: "type" });
    clearTimeout(this.pause);
    if (!checked) this.pause = setTimeout(() => this.save(), PAUSE_MS);
  }

  input({ target }) {
    if (target.id === "relkit-file") this.load(target);
    else if (target.closest("[data-part]")) this.type(target.closest("[data-part]"));
  }

  keydown(event) {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    if (!event.target.matches("input, textarea")) return;
    const button = event.target.closest("[data-part], .relkit-hand-in")?.querySelector(
      "[data-action=check], [data-action=hand-in]");
    if (!button) return;
    event.preventDefault();
    this.click({ target: button });
  }

  click({ target }) {
    const button = target.closest?.("button[data-action]");
    if (!button || button.getAttribute("aria-disabled")) return;
    const { action, row, column } = button.dataset;
    if (action === "choose") return document.querySelector("#relkit-file").click();
    const place = this.placeOf(button);
    if (action === "check" && !this.awaitsMove(place)) this.type(button.closest("[data-part]"), true);
    const name = document.querySelector("#relkit-name")?.value;
    this.ask({ action, ...place, name, ...(row && { row: +row, column: +column }) });
    if (MOVES.includes(action)) this.checker.send({ action: "save" });
  }

  // Until Python has made a move, the box still holds the text from before it.
  awaitsMove({ exercise, part }) {
    return [this.checker.current, ...this.checker.waiting].some(
      each => MOVES.includes(each?.action) && each.exercise === exercise && each.part === part);
  }

  ask(request) {
    this.notices.say("message", "");
    if (!this.checker.ready) this.notices.say("checker", WORDS.loading);
    this.checker.send(request);
  }

  load(chooser) {
    const [file] = chooser.files;
    if (!file) return;
    const reader = new FileReader();
    reader.onloadend = () => {
      const base64 = reader.result?.split(",")[1] ?? "";
      chooser.value = "";
      this.ask({ action: "load", name: file.name, base64 });
    };
    if (file.size > LARGEST_FILE) this.notices.say("message", file.name + WORDS.tooLarge);
    else reader.readAsDataURL(file);
  }

  stillWants(request) {
    return !request.leftOver || this.drafts.isLatest(request);
  }

  loaded() {
    this.notices.say("checker", "");
    keepForOffline();
  }

  unloaded() {
    this.notices.say("checker", WORDS.unloaded);
  }

  failed(request) {
    if (request?.exercise) this.drafts.forget(request.exercise);
    this.notices.say("message", WORDS.failed);
  }

  replied(reply, request) {
    const { waiting } = this.checker;
    for (const [number, html] of Object.entries(reply.forms)) {
      // If the student is ahead of this reply, a later one will show it all.
      const form = formOf(number);
      if (form && !waiting.some(each => each.exercise === number)) showForm(form, html);
    }
    if (reply.dealt) {
      const holder = document.querySelector("#relkit-dealt");
      holder.innerHTML = reply.dealt;
      holder.querySelector(".relkit-facts").focus();
    }
    if (reply.overview) {
      change(this.overview.firstElementChild, parsed(`<div>${reply.overview}</div>`));
      this.notices.say("progress", reply.notice);
    } else if (this.overview && ["check", "solution", "load"].includes(request.action)) {
      this.refresh();
    }
    if (reply.file) offerFile(reply.file);
    if (reply.message) this.notices.say("message", reply.message);
    if (reply.written) this.otherTabs?.postMessage("changed");
    if (reply.saved && !waiting.length) this.drafts.forget();
    this.notices.say("storage", reply.trouble ? WORDS[reply.trouble] + WORDS.goOn : "", SAVE_BUTTON);
    if (request.action === "check") revealVerdict(formOf(request.exercise), request.part);
    const worked = ["type", "point", "load"].includes(request.action);
    this.atRisk = reply.trouble && !reply.file && (this.atRisk || worked);
  }
}

async function keepForOffline() {
  try {
    const registration = await navigator.serviceWorker.register(`${settings.site}offline.js`, { updateViaCache: "none" });
    // A browser looks for a new build only when it sees fit. Offline, looking fails, and the old one stays.
    registration.update().catch(() => {});
    navigator.serviceWorker.onmessage = ({ data }) => document.body.dataset.offline = data;
    const ask = worker => worker.postMessage(settings.page);
    ask((await navigator.serviceWorker.ready).active);
    navigator.serviceWorker.oncontrollerchange = () => ask(navigator.serviceWorker.controller);
  } catch {
    // Without https, or in some private windows, the site works only while online.
  }
}

const settings = JSON.parse(document.currentScript.dataset.settings);
settings.site = new URL(settings.root || "./", location.href).href;
// Sites under different paths of one host share a browser's storage.
settings.name = `relkit ${new URL(settings.site).pathname}`;
if (location.protocol === "file:") {
  document.querySelector("article").prepend(parsed(`<p class="relkit-note relkit-close" role="alert">
    This page was opened as a file, so it can be read, but it can't check answers or move sliders. To serve
    the site, run <code>python -m http.server</code> in its top folder, and open
    <code>http://localhost:8000</code>.</p>`));
  for (const control of document.querySelectorAll(".relkit-exercise :is(button, input, textarea)")) {
    control.disabled = true;
  }
} else if (document.querySelector(".relkit-exercise")) {
  new Page(settings);
} else {
  addEventListener("load", keepForOffline);
}
