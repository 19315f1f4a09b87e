// Python, and the progress that it keeps. All marking is in relkit/course/site/browser/desk.py.
let settings, python, desk, database, lastStored;
const downloads = new Map();
const unpacked = new Set();

function download(path) {
  if (!downloads.has(path)) {
    downloads.set(path, fetch(settings.site + path).then(response => {
      if (!response.ok) throw new Error(`${path} is missing`);
      return new Response(response.body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    }));
  }
  return downloads.get(path);
}

async function typed(path, type) {
  return new Blob([await download(path)], { type });
}

async function unpack(path) {
  if (unpacked.has(path)) return;
  python.unpackArchive(await download(path), "zip", { extractDir: "/course" });
  python.runPython("import importlib; importlib.invalidate_caches()");
  unpacked.add(path);
}

async function start() {
  const { loader, glue, interpreter, standard, checker } = settings.python;
  const parts = [glue, interpreter, standard, checker, ...settings.wanted.map(each => settings.chapters[each])];
  const script = typed(glue, "text/javascript").then(blob => import(URL.createObjectURL(blob)));
  const [pyodide, module] = await Promise.all([import(settings.site + loader), script, ...parts.map(download)]);

  // Pyodide asks for its files by their usual names, and would wait for ever if one did not come.
  const ordinaryFetch = self.fetch;
  self.fetch = async address => new Response(
    await (String(address).endsWith(".wasm") ? typed(interpreter, "application/wasm") : download(standard)));
  // It would also wait for ever in a browser that is too old to run it.
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...parts) => instantiate(...parts).catch(error => {
    postMessage({ unloaded: String(error) });
    throw error;
  });
  python = await pyodide.loadPyodide({
    indexURL: settings.site,
    packageBaseUrl: settings.site,
    lockFileContents: settings.lock,
    createPyodideModule: module.default,
    env: { PYTHONPATH: "/course", PYTHONDONTWRITEBYTECODE: "1" },
  });
  self.fetch = ordinaryFetch;
  await unpack(checker);
  for (const path of [glue, interpreter, standard]) downloads.delete(path);
  desk = python.pyimport("relkit.course.site.browser.desk").Desk(settings.root, settings.solutions);
}

function openDatabase() {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(settings.name);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      opening.result.onversionchange = opening.result.onclose = closeDatabase;
      resolve(opening.result);
    };
  });
}

function closeDatabase() {
  database?.close();
  database = null;
}

// Reading, marking and writing are one transaction, so that two tabs can't undo each other.
async function serve(request) {
  const ask = () => JSON.parse(desk.serve(JSON.stringify(request), lastStored));
  let reply, fault;
  try {
    database ??= await openDatabase();
    await new Promise((resolve, reject) => {
      const transaction = database.transaction("files", "readwrite");
      const files = transaction.objectStore("files");
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
      files.get("progress.json").onsuccess = ({ target }) => {
        lastStored = target.result == null ? undefined : String(target.result);
        try {
          reply = ask();
          for (const [name, text] of Object.entries(reply.written)) files.put(text, name);
        } catch (error) {
          if (!reply) fault = error;
          reject(error);
        }
      };
    });
  } catch (error) {
    if (fault) throw fault;
    closeDatabase();
    const trouble = error?.name === "QuotaExceededError" ? "full" : "forbidden";
    return { ...(reply ?? ask()), written: false, saved: false, trouble };
  }
  desk.confirm();
  if ("progress.json" in reply.written) lastStored = reply.written["progress.json"] ?? undefined;
  return { ...reply, written: "progress.json" in reply.written };
}

async function fetchExercises(request) {
  const everything = ["overview", "practise", "load"].includes(request.action);
  const chapters = everything ? Object.keys(settings.chapters) : [request.exercise?.split(".")[0]];
  const paths = chapters.map(each => settings.chapters[each]).filter(Boolean);
  await Promise.all(paths.map(download));
  for (const path of paths) await unpack(path);
}

// The page sends one message at a time, and waits for its reply.
self.onmessage = async ({ data }) => {
  try {
    if (data.settings) {
      settings = data.settings;
      await start();
      return postMessage({});
    }
    await fetchExercises(data);
  } catch (error) {
    return postMessage({ unloaded: String(error) });
  }
  postMessage(await serve(data).catch(error => ({ fault: String(error) })));
};
