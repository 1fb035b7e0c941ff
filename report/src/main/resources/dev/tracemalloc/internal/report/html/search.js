/** Finds text in frames and types, in any letter case. */
class Search {
  #profile;
  #text;
  #frames;

  /**
   * @param {Profile} profile
   * @param {string} query
   */
  constructor(profile, query) {
    this.#profile = profile;
    this.#text = query.toLowerCase();
    // A search for line 4 must not find line 41.
    const wanted = /:\d+$/.test(query) ? `${this.#text}\n` : this.#text;
    this.#frames = profile.frames.map(({ site, className, methodName, line }) =>
      `${site}\n${className}.${methodName}:${line}\n`.toLowerCase().includes(wanted),
    );
  }

  /** @param {string} type */
  #hasType(type) {
    return type.toLowerCase().includes(this.#text);
  }

  /** @param {number} row */
  hasRow(row) {
    return (
      this.#profile.path(row).some((frame) => this.#frames[frame]) ||
      this.#hasType(this.#profile.type[row])
    );
  }

  /** A fold matches when something that it hides does. @param {CallNode} node */
  hasNode({ kind, key, rows, parent }) {
    if (kind === "fold")
      return (
        !lineage(parent).some((node) => this.hasNode(node)) && rows.some((row) => this.hasRow(row))
      );
    return kind === "frame" ? this.#frames[key] : kind === "type" && this.#hasType(key);
  }
}
