// Draws a CallTree, and handles zoom, search and the keyboard.

const ROW_HEIGHT = 22;
const MIN_BOX_WIDTH = 5;
const MIN_LABEL_WIDTH = 36;
const MAX_LEVELS = 64;
const HUES = 6;

/**
 * @typedef {{node: CallNode, level: number, x0: number, x1: number, ancestor?: boolean,
 *   totals?: Totals, element?: HTMLElement}} Box
 *   x0 and x1 are fractions of the graph's width
 */

class FlameGraph {
  #graph = byId("flame");
  /** @type {View} */ #view;
  /** @type {CallTree} */ #tree;
  /** @type {CallNode} */ #zoom;
  /** @type {Search|null} */ #search = null;
  /** @type {{grouping: Grouping, key: string}|null} */ #scope = null;
  /** @type {Box[]} */ #boxes = [];

  constructor() {
    byId("search").oninput = () => this.#onSearch();
    byId("only-matches").onchange = byId("only-changes").onchange = () => this.#rebuild(true);
    byId("reversed").onchange = () => this.#rebuild(false);
    byId("reset-zoom").onclick = () => this.#zoomTo(this.#tree.root);
    byId("flame-scope").onclick = () => this.showOnly(null);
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
    this.#view = view;
    byId("only-changes").parentElement.hidden = byId("flame-legend").hidden = !view.comparing;
    this.#rebuild(true);
  }

  /**
   * Narrows the graph to one group of the table, or widens it again for null.
   * @param {{grouping: Grouping, key: string}|null} scope
   */
  showOnly(scope) {
    this.#scope = scope;
    byId("flame-scope").hidden = !scope;
    byId("flame-scope").textContent = scope ? `Only ${scope.key} ✕` : "";
    this.#rebuild(false);
    this.#boxes[0]?.element.focus({ preventScroll: true });
    byId("flame-card").scrollIntoView();
  }

  #onSearch() {
    const query = byId("search").value.trim();
    this.#search = query ? new Search(this.#view.profile, query) : null;
    if (byId("only-matches").checked) this.#rebuild(true);
    else this.#highlight();
  }

  /** @param {boolean} keepZoom */
  #rebuild(keepZoom) {
    const view = this.#view;
    const scope = this.#scope;
    const search = byId("only-matches").checked ? this.#search : null;
    const rows = view.rows.filter(
      (row) =>
        (!scope || view.profile.key(row, scope.grouping) === scope.key) &&
        (!search || search.hasRow(row)),
    );
    const reversed = byId("reversed").checked;
    const onlyChanges = view.comparing && byId("only-changes").checked;
    this.#tree = new CallTree(view, rows, { reversed, onlyChanges });
    this.#zoom = keepZoom && this.#zoom ? this.#tree.counterpart(this.#zoom) : this.#tree.root;
    const measure = `${view.kind} ${view.unit === "size" ? "bytes" : `${view.noun}s`}`;
    const width = onlyChanges
      ? `how much each traceback's ${measure} changed`
      : measure + (view.comparing ? ", with each traceback at the larger of its two values" : "");
    byId("flame-guide").textContent =
      (reversed
        ? "Allocating lines on top, their callers below."
        : "Callers on top, what they allocated below.") + ` Width is ${width}.`;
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
      boxes.append((box.element = this.#element(box, width, largestChange)));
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
   * @param {Box} box
   * @param {number} graphWidth
   * @param {number} largestChange the change that gets the strongest colour
   */
  #element(box, graphWidth, largestChange) {
    const view = this.#view;
    const { node, totals, level, x0, x1 } = box;
    const change = view.comparing ? view.change(totals) : 0;
    const name = this.#name(node);
    const made = element(`div.box.${node.kind}`);
    if ((x1 - x0) * graphWidth >= MIN_LABEL_WIDTH) {
      made.append(
        element("span.name", arrow(change) + (node.kind === "type" ? simpleName(name) : name)),
        " ",
        element("span.value", view.describe(totals)),
      );
    }
    made.classList.toggle("ancestor", Boolean(box.ancestor));
    made.dataset.name = name;
    made.role = "treeitem";
    made.ariaLevel = String(level + 1);
    made.ariaLabel = `${name}, ${view.describe(totals)}`;
    made.tabIndex = node === this.#zoom ? 0 : -1;
    Object.assign(made.style, {
      left: `${100 * x0}%`,
      width: `${100 * (x1 - x0)}%`,
      top: `${level * ROW_HEIGHT}px`,
    });
    if (change) {
      made.dataset.change = toneOf(change);
      made.style.setProperty(
        "--strength",
        `${20 + 80 * Math.sqrt(Math.min(1, Math.abs(change) / largestChange))}%`,
      );
    } else if (!view.comparing && node.kind === "frame") {
      made.dataset.hue = hueOf(view.profile.frames[node.key].file);
    }
    return d3.select(made).datum(box).node();
  }

  /** @param {CallNode} node */
  #name({ kind, key, children }) {
    if (kind === "frame") return shortName(this.#view.profile.frames[key]);
    if (kind === "fold") return `${formatCount(children.length)} more`;
    return { root: "all", cut: "older frames not kept", type: key }[kind];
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
    const amount = view.describe(view.sum(folds.flatMap(({ rows }) => rows)));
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

/** Gives all frames of a source file one colour. @param {string} file */
function hueOf(file) {
  let hash = 0;
  for (let i = 0; i < file.length; i++) hash = (hash * 31 + file.charCodeAt(i)) % 1000003;
  return String(hash % HUES);
}
