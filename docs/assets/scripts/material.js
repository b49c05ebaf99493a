// What Material needs from the page before its own bundle runs.
import { siteRoot } from "./root.js";
import { recall, remember } from "./storage.js";

const RealWorker = window.Worker;

function savedPalette() {
  const saved = recall("localStorage", "__palette");
  return Number.isInteger(saved?.index) && saved.color ? saved : null;
}

/** In place of Material's inline scripts, which a strict policy forbids and blocked storage breaks. */
function provideStorageAndPalette() {
  Object.assign(window, {
    __md_scope: siteRoot,
    __md_get: (/** @type {string} */ key) => (key === "__palette" ? savedPalette() : recall("localStorage", key)),
    __md_set: (/** @type {string} */ key, /** @type {unknown} */ value) => remember("localStorage", key, value),
  });
  const watcher = new MutationObserver(() => {
    if (!document.body) return;
    watcher.disconnect();
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "slate" : "default";
    document.body.dataset.mdColorScheme = savedPalette()?.color.scheme ?? preferred;
    // Material sets this while it starts, and takes it off. Set later, it has the whole page styled again.
    document.body.dataset.mdColorSwitching = "";
  });
  watcher.observe(document.documentElement, { childList: true });
}

/**
 * Instant navigation keeps Python running between pages, but follows only the absolute addresses in
 * sitemap.xml. The build cannot know where the site will be hosted, so the sitemap is made here.
 */
function localSitemap() {
  const entries = BUILD.pages.map(
    (page) => `<url><loc>${new URL(page, siteRoot).href.replaceAll("&", "&amp;")}</loc></url>`,
  );
  return URL.createObjectURL(new Blob([`<urlset>${entries.join("")}</urlset>`]));
}

/** Search's worker and index would compete with the first answer and with Python's start, so they wait for this. */
function searchIsOpened() {
  return new Promise((resolve) => {
    addEventListener(
      "focusin",
      ({ target }) => target instanceof Element && target.closest(".md-search") && resolve(0),
    );
    addEventListener("change", ({ target }) => target instanceof Element && target.id === "__search" && resolve(0));
  });
}

/** Material only posts to its search worker and listens to it, so that is all this stands in for. @param {string} address @param {Promise<unknown>} opened */
function workerOnceOpened(address, opened) {
  const standIn = new EventTarget();
  const started = opened.then(() => {
    const worker = new RealWorker(address);
    worker.onmessage = ({ data }) => standIn.dispatchEvent(new MessageEvent("message", { data }));
    return worker;
  });
  return Object.assign(standIn, {
    postMessage: (/** @type {unknown} */ message) => started.then((worker) => worker.postMessage(message)),
  });
}

function steerRequests() {
  const [asked, sitemap, opened] = [new URL("sitemap.xml", siteRoot).href, localSitemap(), searchIsOpened()];
  if (RealWorker) {
    window.Worker = new Proxy(RealWorker, {
      construct: (_, [address, options]) =>
        String(address).includes("workers/search.")
          ? workerOnceOpened(address, opened)
          : new RealWorker(address, options),
    });
  }
  XMLHttpRequest.prototype.open = new Proxy(XMLHttpRequest.prototype.open, {
    apply(open, request, [method, address, ...rest]) {
      if (String(address).endsWith("search/search_index.json")) {
        request.send = () => opened.then(() => XMLHttpRequest.prototype.send.call(request));
      }
      return Reflect.apply(open, request, [method, String(address) === asked ? sitemap : address, ...rest]);
    },
  });
}

/** As it starts, Material makes several changes that each have the whole page styled and laid out again. */
function spareRestyling() {
  document.documentElement.className = "js js-focus-visible";
  // theme.css does the work of this tag.
  const isColourScheme = (/** @type {Node} */ node) => node instanceof HTMLMetaElement && node.name === "color-scheme";
  const append = document.head.appendChild.bind(document.head);
  document.head.appendChild = (node) => (isColourScheme(node) ? node : append(node));
}

export function prepareMaterial() {
  spareRestyling();
  provideStorageAndPalette();
  steerRequests();
}

/** Material's scrolling tables and code, and its search dialog, as a keyboard and a screen reader need them. */
export function mendAccessibility() {
  for (const box of document.querySelectorAll(".md-typeset__scrollwrap, .md-typeset pre > code"))
    box.setAttribute("tabindex", "0");
  document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
}
