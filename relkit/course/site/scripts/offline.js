// The service worker. The build puts NEEDS before this: for each page, the files that it needs offline.
const SITE = self.registration.scope;
const CACHE = `relkit ${new URL(SITE).pathname}`;
const KNOWN = new Set(Object.values(NEEDS).flat());
// These are named after their content, so they never change.
const LASTING = /^(live|figures|explorers)\//;
const PATIENCE_MS = 4000;

function pathOf(address) {
  return address.slice(SITE.length).split(/[?#]/)[0] || "index.html";
}

async function fetchAndKeep(path) {
  const response = await fetch(SITE + path, { cache: LASTING.test(path) ? "default" : "no-cache" });
  if (response.ok) {
    // A response that was redirected may not be given as a page.
    const copy = new Response(response.clone().body, response);
    await caches.open(CACHE).then(cache => cache.put(SITE + path, copy)).catch(() => {});
  }
  return response;
}

async function kept(path) {
  return caches.match(SITE + path, { cacheName: CACHE, ignoreVary: true }).catch(() => {});
}

// A page comes from the network if it can, so that a site that was built again shows at once.
async function answer(request, path) {
  const copy = await kept(path);
  if (LASTING.test(path)) return copy ?? fetchAndKeep(path);
  const fresh = fetch(request, { cache: "no-cache" });
  if (!copy) return fresh;
  const late = new Promise(resolve => setTimeout(resolve, PATIENCE_MS, copy));
  return Promise.race([fresh.then(response => response.status >= 500 ? copy : response, () => copy), late]);
}

async function keepAll(paths, again = false) {
  for (const path of paths) {
    if ((again && !LASTING.test(path)) || !(await kept(path))) {
      if (!(await fetchAndKeep(path)).ok) throw new Error(`${path} is missing`);
    }
  }
  for (const path of paths) if (!(await kept(path))) throw new Error("There is no room");
}

// A new build takes over only when it has all that the pages kept so far need. Pages come last in
// their lists, so none is ever kept without its files.
async function renew() {
  const held = (await (await caches.open(CACHE)).keys()).map(request => pathOf(request.url));
  const visited = Object.keys(NEEDS).filter(page => held.includes(page) && NEEDS[page].every(
    path => !(path in NEEDS) || held.includes(path)));
  const paths = new Set([...visited.flatMap(page => NEEDS[page]), ...held.filter(path => KNOWN.has(path))]);
  await keepAll([...paths].sort((one, other) => (one in NEEDS) - (other in NEEDS)), true);
  await self.skipWaiting();
}

async function dropOld() {
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys()) if (!KNOWN.has(pathOf(request.url))) await cache.delete(request);
  await self.clients.claim();
}

self.oninstall = event => event.waitUntil(renew());
self.onactivate = event => event.waitUntil(dropOld());
self.onmessage = event => event.waitUntil(
  keepAll(NEEDS[event.data] ?? []).then(() => event.source.postMessage("ready"), () => {}));
self.onfetch = event => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SITE) || !KNOWN.has(pathOf(request.url))) return;
  event.respondWith(answer(request, pathOf(request.url)));
};
