// The part of the map that is in view. It lasts through answers, each of which may replace the map.
import { itemAt, itemOf, keyOf, readDrawing } from "./drawing.js";
import { drawOverlay } from "./overlay.js";

/** @typedef {import("./drawing.js").Point} Point */

const MARGIN_PX = 40;
const MOST_ZOOM = 400;
// A picked item is zoomed in on until about this many nodes are in view.
const NODES_AROUND_PICK = 60;

export class NetworkMap {
  /** @type {SVGSVGElement | null} */
  svg = null;
  /** @type {import("./drawing.js").Drawing | null} */
  drawing = null;
  /** What `drawing` was read from. */
  source = "";
  /** The network that the view belongs to. */
  outline = "";
  /** In the map's own units. @type {Point} */
  centre = [0, 0];
  /** 1 shows all of it. */
  zoom = 1;
  picked = "";
  hovered = "";
  frame = 0;
  /** The timer of an answer that has yet to be read. */
  reading = 0;

  /** @param {HTMLElement} root @param {() => void} onPick Called when another item has been picked. */
  constructor(root, onPick) {
    this.root = root;
    this.onPick = onPick;
  }

  /** Merging, reading and drawing a large map are each work enough for one task. It stays blank until the last. */
  takeAnswer() {
    this.svg = this.root.querySelector("svg[data-map]");
    const isNewAndLarge = this.svg?.dataset.density === "dense" && !this.svg.querySelector(".hw-overlay");
    this.svg?.classList.toggle("hw-waiting", isNewAndLarge);
    this.root.querySelector(".hw-lists")?.classList.toggle("hw-later", isNewAndLarge);
    clearTimeout(this.reading);
    const readAndDraw = () => {
      this.reading = 0;
      this.read();
      this.redraw();
    };
    if (isNewAndLarge) this.reading = window.setTimeout(readAndDraw);
    else readAndDraw();
  }

  read() {
    const paths = [...(this.svg?.querySelectorAll("[data-members]") ?? [])];
    const source = [this.svg?.dataset.map, ...paths.flatMap((path) => [path.classList, path.getAttribute("d")])].join();
    if (source !== this.source) this.drawing = this.svg && readDrawing(this.svg);
    this.source = source;
    if (!this.drawing) return;
    const outline = [this.drawing.size, this.drawing.node.length].join();
    if (outline !== this.outline) this.fit();
    this.outline = outline;
    const picked = this.root.querySelector("[data-picked]")?.getAttribute("data-picked") ?? "";
    if (picked === this.picked) return;
    if (picked !== this.hovered) this.turnTo(picked);
    this.picked = picked;
    requestAnimationFrame(this.onPick);
  }

  /** @param {Event} event */
  holds({ target }) {
    return target instanceof Node && Boolean(this.svg?.contains(target));
  }

  /** For a pick that was made away from the map. @param {string} key */
  turnTo(key) {
    const item = this.drawing && itemOf(this.drawing, key);
    if (!item || !this.drawing) return;
    this.zoom = Math.max(this.zoom, Math.sqrt(this.drawing.node.length / NODES_AROUND_PICK));
    const [from, to] = [item.points[0], item.points[item.points.length - 1]];
    if (this.zoom > 1) this.centre = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  }

  fit() {
    const [width, height] = this.drawing?.size ?? [0, 0];
    this.centre = [width / 2, height / 2];
    this.zoom = 1;
    this.redraw();
  }

  /** The map's box on screen, and how many of its own units one pixel covers. */
  get window() {
    const box = this.svg?.getBoundingClientRect() ?? new DOMRect();
    const [width, height] = this.drawing?.size ?? [0, 0];
    const whole = Math.max(width / (box.width - 2 * MARGIN_PX), height / (box.height - 2 * MARGIN_PX));
    const pixel = (whole || 1) / this.zoom;
    const [left, top] = [this.centre[0] - (box.width / 2) * pixel, this.centre[1] - (box.height / 2) * pixel];
    return { box, pixel, left, top };
  }

  /** @param {Point} onScreen @returns {Point} */
  pointAt([x, y]) {
    const { box, pixel, left, top } = this.window;
    return [left + (x - box.left) * pixel, top + (y - box.top) * pixel];
  }

  /** @param {Point} onScreen @param {number} reachPx */
  keyAt(onScreen, reachPx) {
    const item = this.drawing && itemAt(this.drawing, this.pointAt(onScreen), reachPx * this.window.pixel);
    return item ? keyOf(item) : "";
  }

  /** In pixels. The centre stays on the network, which so cannot be lost. @param {number} across @param {number} down */
  pan(across, down) {
    const [{ pixel }, size] = [this.window, this.drawing?.size ?? [0, 0]];
    const moved = [across, down].map((by, axis) => Math.min(size[axis], Math.max(0, this.centre[axis] - by * pixel)));
    this.centre = [moved[0], moved[1]];
    this.redraw();
  }

  /** @param {number} factor @param {Point} [onScreen] The point that stays where it is. */
  zoomBy(factor, onScreen) {
    const zoom = Math.min(MOST_ZOOM, this.zoom * factor);
    if (zoom <= 1) return this.fit();
    const [[x, y], kept] = [onScreen ? this.pointAt(onScreen) : this.centre, this.zoom / zoom];
    this.centre = [x + (this.centre[0] - x) * kept, y + (this.centre[1] - y) * kept];
    this.zoom = zoom;
    this.pan(0, 0);
  }

  /** @param {string} key */
  hover(key) {
    if (key !== this.hovered) this.redraw();
    this.hovered = key;
  }

  redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (!this.reading) this.draw();
    });
  }

  /** Printing waits for no frame. */
  drawNow() {
    this.read();
    this.draw();
  }

  draw() {
    const { svg, drawing } = this;
    // The lists are laid out in the frame after the map.
    setTimeout(() => this.reading || this.root.querySelector(".hw-later")?.classList.remove("hw-later"));
    const { box, pixel, left, top } = this.window;
    if (!svg || !drawing || box.width <= 2 * MARGIN_PX) return;
    svg.setAttribute("viewBox", [left, top, box.width * pixel, box.height * pixel].join(" "));
    svg.classList.remove("hw-waiting");
    svg.classList.toggle("hw-zoomed", this.zoom > 1);
    drawOverlay(svg, drawing, { left, top, pixel, width: box.width, height: box.height }, [this.hovered, this.picked]);
  }
}
