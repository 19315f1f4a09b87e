// Showing Python's HTML, and telling the student how things stand.
const BOXES = "input[type=text], textarea";

function parsed(html) {
  const holder = document.createElement("template");
  holder.innerHTML = html;
  return holder.content.firstElementChild;
}

function formOf(number) {
  return document.querySelector(`[data-exercise="${CSS.escape(number)}"]`);
}

// Only what differs is changed, so that the focus, the caret and a screen reader's place all stay.
function change(node, model) {
  if (node.isEqualNode(model)) return;
  if (node.nodeName !== model.nodeName || !node.attributes) return node.replaceWith(model);
  for (const { name } of [...node.attributes]) if (!model.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of model.attributes) if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  const [present, wanted] = [[...node.childNodes], [...model.childNodes]];
  // A new verdict is to be announced whole.
  if (node.matches("[role=status], math")) return node.replaceChildren(...wanted);
  wanted.forEach((child, place) => present[place] ? change(present[place], child) : node.append(child));
  present.slice(wanted.length).forEach(child => child.remove());
}

function showForm(form, html) {
  const focused = form.contains(document.activeElement) ? document.activeElement : null;
  const letter = focused?.closest("[data-part]")?.dataset.part;
  const version = form.dataset.version;
  change(form, parsed(html));
  for (const box of form.querySelectorAll(BOXES)) if (box.value !== box.defaultValue) box.value = box.defaultValue;
  for (const option of form.querySelectorAll("[type=radio]")) option.checked = option.defaultChecked;
  if (focused && !letter && version !== form.dataset.version) {
    form.querySelector(".relkit-facts").focus();
  } else if (focused && !focused.isConnected) {
    const part = form.querySelector(`[data-part="${letter}"]`) ?? form;
    (part.querySelector("[data-action=point]") ?? part.querySelector("button"))?.focus();
  }
}

// A builder's buttons and drawing put its verdict below the screen, and a notice may cover any.
// A student who has read on is left there.
function revealVerdict(form, letter) {
  const part = form?.querySelector(`[data-part="${CSS.escape(letter)}"]`);
  const { top, bottom } = document.activeElement.getBoundingClientRect();
  if (!part?.contains(document.activeElement) || bottom < 0 || top > innerHeight) return;
  document.body.style.setProperty("--covered", `${document.querySelector(".relkit-notices").offsetHeight}px`);
  part.querySelector("[role=status] > *")?.scrollIntoView({ block: "nearest" });
}

function textIn(part) {
  return (part.querySelector(BOXES) ?? part.querySelector("[type=radio]:checked"))?.value ?? "";
}

function putText(part, text) {
  for (const box of part.querySelectorAll(BOXES)) box.value = text;
  for (const option of part.querySelectorAll("[type=radio]")) option.checked = option.value === text;
}

function offerFile({ name, text }) {
  const link = document.createElement("a");
  Object.assign(link, { download: name, href: URL.createObjectURL(new Blob([text], { type: "application/json" })) });
  link.click();
}

// Notices stay in view at the foot of the screen, one for each topic. Empty text takes one away.
class Notices {
  constructor() {
    this.board = document.body.appendChild(parsed('<div class="relkit-notices" role="status"></div>'));
    this.shown = new Map();
  }

  say(topic, text, buttons = "") {
    if (this.shown.get(topic)?.text === text) return;
    this.shown.get(topic)?.notice.remove();
    this.shown.delete(topic);
    if (!text) return;
    const notice = parsed(`<div class="relkit-row"><span></span>${buttons}<button>Close</button></div>`);
    notice.firstChild.textContent = text;
    notice.lastChild.onclick = () => notice.remove();
    this.shown.set(topic, { text, notice: this.board.appendChild(notice) });
  }
}
