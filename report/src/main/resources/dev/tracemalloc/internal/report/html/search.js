/** Finds text in frames, types and holders, in any letter case. */
class Search {
  #profile;
  #text;
  #frames;
  #holders;

  /**
   * @param {View} view
   * @param {string} query
   * @param {boolean} byHolder whether the graph shows holders
   */
  constructor(view, query, byHolder) {
    const { profile } = view;
    this.#profile = profile;
    this.#text = query.toLowerCase();
    // A search for line 4 must not find line 41.
    const wanted = /:\d+$/.test(query) ? `${this.#text}\n` : this.#text;
    this.#frames = profile.frames.map(({ site, className, methodName, line }) =>
      `${site}\n${className}.${methodName}:${line}\n`.toLowerCase().includes(wanted),
    );
    const holders = byHolder ? Array.from(new Set(profile.holder)) : [];
    this.#holders = new Set(
      holders.filter((key) => holderSteps(view, key).some((step) => this.#has(step.name))),
    );
  }

  /** @param {string} name */
  #has(name) {
    return name.toLowerCase().includes(this.#text);
  }

  /** @param {number} row */
  hasRow(row) {
    return (
      this.#profile.path(row).some((frame) => this.#frames[frame]) ||
      this.#frames[this.#profile.own[row]] ||
      this.#has(this.#profile.type[row]) ||
      this.#holders.has(this.#profile.holder[row])
    );
  }

  /** A fold matches when something that it hides does. @param {CallNode} node */
  hasNode({ kind, key, rows, parent }) {
    if (kind === "fold")
      return (
        !lineage(parent).some((node) => this.hasNode(node)) && rows.some((row) => this.hasRow(row))
      );
    if (kind === "frame") return this.#frames[key];
    return kind === "type" ? this.#has(key) : kind === "step" && this.#has(key.name);
  }
}
