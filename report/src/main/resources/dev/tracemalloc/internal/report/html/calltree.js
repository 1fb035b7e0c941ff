// The tree behind the flame graph. A node works out its children when it is first drawn, so the
// cost follows what is on the screen, not the number of tracebacks.

/** The key of the node that stands for the frames that a traceback lost to the frame limit. */
const CUT = -1;
/** Zooming into a fold that is still too fine to draw splits it into this many. */
const FOLD_PARTS = 10;

/**
 * @typedef {object} CallNode
 * @property {"root"|"frame"|"type"|"cut"|"fold"} kind
 * @property {number|string} key a frame's index, a type's name or CUT
 * @property {CallNode|null} parent never a fold
 * @property {number} depth the number of frames from the root
 * @property {number[]} rows
 * @property {number} weight what the width is in proportion to
 * @property {CallNode[]} [children]
 */

class CallTree {
  #profile;
  #reversed;
  #weights;

  /**
   * @param {View} view
   * @param {number[]} rows
   * @param {{reversed: boolean, onlyChanges: boolean}} options
   */
  constructor({ profile, values, oldValues }, rows, { reversed, onlyChanges }) {
    this.#profile = profile;
    this.#reversed = reversed;
    // By the larger of the two sizes, what was freed keeps its place in a comparison.
    this.#weights = values.map((value, row) =>
      onlyChanges ? Math.abs(value - oldValues[row]) : Math.max(value, oldValues[row]),
    );
    this.root = this.#node(
      "root",
      "",
      null,
      rows.filter((row) => this.#weights[row] > 0),
    );
  }

  /**
   * @param {CallNode["kind"]} kind
   * @param {CallNode["key"]} key
   * @param {CallNode|null} parent
   * @param {number[]} rows
   */
  #node(kind, key, parent, rows) {
    let weight = 0;
    for (const row of rows) weight += this.#weights[row];
    return { kind, key, parent, depth: parent ? parent.depth + 1 : 0, rows, weight };
  }

  /**
   * The key of the child that a row goes to from a depth, or undefined where the row ends.
   * @param {number} row
   * @param {number} depth
   */
  #step(row, depth) {
    const path = this.#profile.path(row);
    const cut = this.#profile.cut[row];
    if (this.#reversed) return cut && depth === path.length ? CUT : path[path.length - 1 - depth];
    if (cut && depth === 0) return CUT;
    return depth - cut === path.length ? this.#profile.type[row] || undefined : path[depth - cut];
  }

  /** The widest first. @param {CallNode} node */
  children(node) {
    if (!node.children) {
      const byKey = new Map();
      for (const row of node.rows) {
        const key = this.#step(row, node.depth);
        if (key !== undefined) (byKey.get(key) ?? byKey.set(key, []).get(key)).push(row);
      }
      const kindOf = (key) => (key === CUT ? "cut" : typeof key === "string" ? "type" : "frame");
      node.children = Array.from(byKey, ([key, rows]) => this.#node(kindOf(key), key, node, rows));
      node.children.sort((a, b) => b.weight - a.weight);
    }
    return node.children;
  }

  /**
   * The children to draw: those too narrow to see share one fold.
   * @param {CallNode} node
   * @param {number} minWeight
   * @param {boolean} zoomed whether the node fills the graph
   */
  visibleChildren(node, minWeight, zoomed) {
    if (node.kind === "fold" && !zoomed) return [];
    const children = this.children(node);
    const wide = children.filter(({ weight }) => weight >= minWeight);
    const narrow = children.slice(wide.length);
    if (!narrow.length) return wide;
    const length =
      node.kind === "fold" && !wide.length ? Math.ceil(narrow.length / FOLD_PARTS) : narrow.length;
    const folds = d3
      .range(0, narrow.length, length)
      .map((start) => this.#fold(narrow.slice(start, start + length)));
    return [...wide, ...folds];
  }

  /** @param {CallNode[]} children */
  #fold(children) {
    return {
      ...this.#node(
        "fold",
        "",
        children[0].parent,
        children.flatMap(({ rows }) => rows),
      ),
      children,
    };
  }

  /** The node that lies where one of another tree did, or its nearest ancestor. @param {CallNode} other */
  counterpart(other) {
    let node = this.root;
    for (const { kind, key } of lineage(other).slice(1)) {
      const next = kind !== "fold" && this.children(node).find((child) => child.key === key);
      if (!next) break;
      node = next;
    }
    return node;
  }
}

/** The nodes from the root down to this one. @param {CallNode} node */
function lineage(node) {
  const nodes = [];
  for (let at = node; at; at = at.parent) nodes.push(at);
  return nodes.reverse();
}
