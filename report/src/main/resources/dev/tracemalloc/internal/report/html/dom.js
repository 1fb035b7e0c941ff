// Builds elements. Strings only ever become text nodes, so no name in a snapshot is read as markup.

/** @param {string} id */
const byId = (id) => document.getElementById(id);

/**
 * @param {string} spec a tag, then its classes after dots: "td.number"
 * @param {...(Node|string|false|null|undefined)} children those that are empty are left out
 * @returns {HTMLElement}
 */
function element(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes.filter(Boolean));
  made.append(...children.filter(Boolean));
  return made;
}

/**
 * @param {string} spec as for element
 * @param {Node|string} label
 * @param {() => void} action
 */
function button(spec, label, action) {
  return Object.assign(element(spec, label), { type: "button", onclick: action });
}

/**
 * A bar that is filled to a fraction of its length.
 * @param {number} fraction
 * @param {string} [tone] a class from toneOf
 */
function meter(fraction, tone = "") {
  const fill = element(`span.${tone}`);
  fill.style.width = `${100 * fraction}%`;
  return element("span.meter", fill);
}

/**
 * @typedef {{list: HTMLElement, more: HTMLElement}} Pages a list, and the button that lengthens it
 */

/**
 * Lists the first few of some items.
 * @template T
 * @param {string} spec the list, as for element
 * @param {T[]} items
 * @param {number} step how many to show at first, and to add with each press
 * @param {(item: T) => HTMLElement} draw
 * @param {(rest: T[]) => string} nameRest
 * @returns {Pages}
 */
function inPages(spec, items, step, draw, nameRest) {
  const list = element(spec);
  const more = button("button.more", "", showMore);
  function showMore() {
    list.append(...items.slice(list.children.length, list.children.length + step).map(draw));
    const rest = items.slice(list.children.length);
    more.hidden = rest.length === 0;
    more.textContent = rest.length ? nameRest(rest) : "";
  }
  showMore();
  return { list, more };
}

/** The class that colours a change. @param {number} change */
const toneOf = (change) => (change > 0 ? "grew" : change < 0 ? "shrank" : "");

/** The value of the checked radio button in a switch. @param {string} id */
const chosen = (id) => byId(id).querySelector(":checked").value;

/**
 * One choice of a switch, with its label.
 * @param {string} id the switch
 * @param {string} value
 */
const choiceOf = (id, value) => byId(id).querySelector(`[value=${value}]`).parentElement;

/**
 * Calls back whenever the element's width changes.
 * @param {HTMLElement} target
 * @param {() => void} callback
 */
function onWidthChange(target, callback) {
  let width = target.clientWidth;
  new ResizeObserver(() => {
    if (target.clientWidth !== width) {
      width = target.clientWidth;
      // Drawing changes the height, which an observer may not do from inside its own callback.
      requestAnimationFrame(callback);
    }
  }).observe(target);
}
