// The line under a calculator that says what is going on.

/** @param {string} label @param {() => void} onclick */
const button = (label, onclick) =>
  Object.assign(document.createElement("button"), { type: "button", textContent: label, onclick });

export class Status {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
  }

  get bar() {
    return this.element.querySelector("progress");
  }

  clear() {
    this.element.replaceChildren();
  }

  /** @param {string} words @param {number} [fraction] Left out, the bar stays where it is. @param {() => void} [cancel] */
  showProgress(words, fraction, cancel) {
    const value = fraction ?? this.bar?.value ?? 0;
    // Rebuilt only for new words, so that a screen reader says them once and Cancel keeps its focus.
    if (!this.bar || this.element.firstChild?.textContent !== words) {
      const bar = Object.assign(document.createElement("progress"), { ariaLabel: "Progress" });
      this.element.replaceChildren(words, bar, ...(cancel ? [button("Cancel", cancel)] : []));
    }
    /** @type {HTMLProgressElement} */ (this.bar).value = value;
  }

  /** @param {string} words @param {() => void} retry */
  showFault(words, retry) {
    if (this.element.firstChild?.textContent !== words) this.element.replaceChildren(words, button("Try again", retry));
  }
}
