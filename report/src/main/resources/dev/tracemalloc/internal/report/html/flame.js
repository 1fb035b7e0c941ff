// Draws a CallTree, and handles zoom, search and the keyboard.

const MIN_BOX_WIDTH = 5;
const MAX_LEVELS = 64;

class FlameGraph {
  #graph = byId("flame");
  /** @type {View} */ #chosen;
  /** @type {View} the chosen one, or what stands in for it */ #view;
  /** @type {CallTree} */ #tree;
  /** @type {CallNode} */ #zoom;
  /** @type {Search|null} */ #search = null;
  /** @type {Scope} */ #scope = {};
  /** @type {Box[]} */ #boxes = [];

  constructor() {
    byId("search").oninput = () => this.#onSearch();
    byId("only-matches").onchange = byId("only-changes").onchange = () => this.#rebuild(true);
    byId("reversed").onchange = byId("by-holder").onchange = () => this.#rebuild(false);
    byId("reset-zoom").onclick = () => this.#zoomTo(this.#tree.root);
    byId("flame-scope").onclick = () => this.showOnly({});
    const onBox = (type, handle) =>
      this.#graph.addEventListener(type, (event) => {
        const target = event.target.closest(".box");
        if (target) handle(d3.select(target).datum(), event);
      });
    onBox("click", ({ node }) => this.#zoomTo(node));
    onBox("keydown", (box, event) => this.#onKey(box, event));
    onBox("mousemove", (box, event) => showTooltip(this.#view, box, event.clientX));
    onBox(
      "focusin",
      (box) => box.element.matches(":focus-visible") && showTooltip(this.#view, box),
    );
    for (const type of ["mouseout", "focusout"]) {
      this.#graph.addEventListener(type, () => (byId("tooltip").hidden = true));
    }
    onWidthChange(this.#graph, () => this.#draw());
  }

  /** @param {View} view */
  show(view) {
    this.#chosen = view;
    byId("by-holder").parentElement.hidden = !hasHolders(view) || !view.profile.hasLines;
    this.#rebuild(true);
  }

  /** Narrows the graph, or widens it again for an empty scope. @param {Scope} scope */
  showOnly(scope) {
    const keys = Object.values(scope);
    this.#scope = scope;
    byId("flame-scope").hidden = !keys.length;
    byId("flame-scope").textContent = `Only ${keys.join(" and ")} ✕`;
    this.#rebuild(false);
    byId("flame-card").scrollIntoView();
    this.#boxes[0]?.element.focus({ preventScroll: true });
  }

  #onSearch() {
    this.#readSearch();
    if (byId("only-matches").checked) this.#rebuild(true);
    else this.#highlight();
  }

  #readSearch() {
    const query = byId("search").value.trim();
    this.#search = query ? new Search(this.#view, query, this.#isByHolder()) : null;
  }

  #isByHolder() {
    const view = this.#chosen;
    return !view.profile.hasLines || (hasHolders(view) && byId("by-holder").checked);
  }

  /** @param {boolean} keepZoom */
  #rebuild(keepZoom) {
    const byHolder = this.#isByHolder();
    const needs = [...(byHolder ? ["holder"] : []), ...Object.keys(this.#scope)];
    const view = (this.#view = needs.reduce((so, need) => so.knowing(need), this.#chosen));
    this.#readSearch();
    const search = byId("only-matches").checked ? this.#search : null;
    const rows = view.select(this.#scope).rows.filter((row) => !search || search.hasRow(row));
    const options = {
      byHolder,
      reversed: byId("reversed").checked,
      onlyChanges: view.comparing && byId("only-changes").checked,
    };
    this.#tree = new CallTree(view, rows, options);
    this.#zoom = keepZoom && this.#zoom ? this.#tree.counterpart(this.#zoom) : this.#tree.root;
    byId("only-changes").parentElement.hidden = byId("flame-legend").hidden = !view.comparing;
    byId("flame-guide").textContent =
      `${describeRoutes(view, options)} ${describeWidth(view, options)} ${this.#chosen.standInNote(view)}`;
    this.#draw();
  }

  /** @param {CallNode} node */
  #zoomTo(node) {
    this.#zoom = node;
    this.#draw();
    this.#boxes.find((box) => box.node === node)?.element.focus({ preventScroll: true });
  }

  #draw() {
    const width = this.#graph.clientWidth;
    const zoom = this.#zoom;
    const minWeight = (zoom.weight * MIN_BOX_WIDTH) / width;
    const isLast = (node) => node.depth - zoom.depth >= MAX_LEVELS;
    const hierarchy = d3.hierarchy(zoom, (node) =>
      isLast(node) ? [] : this.#tree.visibleChildren(node, minWeight, node === zoom),
    );
    hierarchy.each((cell) => (cell.value = cell.data.weight));
    const ancestors = lineage(zoom).slice(0, -1);
    this.#boxes = ancestors.map((node, level) => ({ node, level, x0: 0, x1: 1, ancestor: true }));
    const empty = zoom.weight === 0;
    if (!empty) {
      d3.partition()(hierarchy).eachBefore(({ data, depth, x0, x1 }) =>
        this.#boxes.push({ node: data, level: ancestors.length + depth, x0, x1 }),
      );
    }

    for (const box of this.#boxes) box.totals = this.#view.sum(box.node.rows);
    const largestChange =
      d3.max(this.#boxes, ({ totals, ancestor }) =>
        ancestor ? 0 : Math.abs(this.#view.change(totals)),
      ) || 1;
    const boxes = document.createDocumentFragment();
    for (const box of this.#boxes)
      boxes.append((box.element = boxElement(this.#view, box, width, largestChange)));
    if (!empty) this.#boxes[ancestors.length].element.tabIndex = 0;
    this.#graph.replaceChildren(empty ? element("p.empty", "Nothing to draw.") : boxes);
    this.#graph.style.height = empty
      ? ""
      : `${(d3.max(this.#boxes, (box) => box.level) + 1) * ROW_HEIGHT}px`;
    byId("reset-zoom").disabled = zoom === this.#tree.root;
    byId("tooltip").hidden = true;

    const nodes = this.#boxes.map(({ node }) => node).filter((node) => node !== zoom);
    this.#sayWhatIsFolded(
      nodes.filter(({ kind }) => kind === "fold"),
      nodes.some(
        (node) => node.kind !== "fold" && isLast(node) && this.#tree.children(node).length,
      ),
    );
    this.#highlight();
  }

  /**
   * @param {CallNode[]} folds
   * @param {boolean} tooDeep
   */
  #sayWhatIsFolded(folds, tooDeep) {
    const view = this.#view;
    const count = d3.sum(folds, ({ children }) => children.length);
    const weight = formatShare(
      d3.sum(folds, (fold) => fold.weight),
      this.#zoom.weight,
    );
    const amount = view.describeAll(folds);
    byId("folded").textContent =
      (count
        ? `Folded into hatched boxes: ${plural(count, "narrow frame")} (${amount}, ${weight} of the width). `
        : "") +
      (tooDeep ? `Levels past ${MAX_LEVELS} are hidden. ` : "") +
      (count || tooDeep ? "Zoom in to see them." : "");
  }

  #highlight() {
    const view = this.#view;
    const search = this.#search;
    this.#graph.classList.toggle("searching", Boolean(search));
    for (const { element, node } of this.#boxes)
      element.classList.toggle("match", Boolean(search?.hasNode(node)));
    const rows = search ? this.#tree.root.rows.filter((row) => search.hasRow(row)) : [];
    const totals = view.sum(rows);
    const share = view.comparing
      ? ""
      : `, ${formatShare(view.value(totals), view.value(view.total))} of the total`;
    byId("matches").textContent = !search
      ? ""
      : rows.length
        ? `Matched ${view.describe(totals)}${share}`
        : "No match";
  }

  /**
   * @param {Box} box
   * @param {KeyboardEvent} event
   */
  #onKey(box, event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const level = (offset) => this.#boxes.filter((other) => other.level === box.level + offset);
    const middle = (other) => (other.x0 + other.x1) / 2;
    const holds = (outer, inner) => outer.x0 <= middle(inner) && middle(inner) <= outer.x1;
    const moveTo = (next) => {
      if (!next) return;
      this.#graph.querySelector('[tabindex="0"]').tabIndex = -1;
      next.element.tabIndex = 0;
      next.element.focus();
    };
    const action = {
      ArrowLeft: () => moveTo(level(0)[level(0).indexOf(box) - 1]),
      ArrowRight: () => moveTo(level(0)[level(0).indexOf(box) + 1]),
      ArrowUp: () => moveTo(level(-1).find((other) => holds(other, box))),
      ArrowDown: () => moveTo(level(1).find((other) => holds(box, other))),
      Enter: () => this.#zoomTo(box.node),
      " ": () => this.#zoomTo(box.node),
      Escape: () => this.#zoomTo(this.#tree.root),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}

/**
 * @param {View} view
 * @param {{onlyChanges: boolean}} options
 */
function describeWidth({ kind, unit, noun, comparing }, { onlyChanges }) {
  const measure = `${unit === "size" ? "bytes" : many(noun)} (${KINDS[kind].state})`;
  if (onlyChanges) return `Width is each traceback's change in ${measure}.`;
  return `Width is ${measure}${comparing ? ", with each traceback at the larger of its two values" : ""}.`;
}
