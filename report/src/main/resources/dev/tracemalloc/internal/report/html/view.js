// The selection from a Profile that the page shows, and its sums.

/**
 * @typedef {{kind: "live"|"allocated"|"open", unit: "size"|"count", domain: number|null,
 *   before: number|null, after: number}} Choice
 * @typedef {{size: number, count: number, sizeDiff: number, countDiff: number}} Totals
 * @typedef {Totals & {key: string|number, rows: number[]}} Group
 */

const COLUMNS = {
  live: { size: "size", count: "count" },
  allocated: { size: "allocatedSize", count: "allocatedCount" },
  open: { size: null, count: "open" },
};

/** One snapshot, or the difference between two, in one measure. */
class View {
  #size;
  #count;
  #oldSize;
  #oldCount;
  #groups = new Map();

  /**
   * @param {Profile} profile
   * @param {Choice} choice
   */
  constructor(profile, { kind, unit, domain, before, after }) {
    const columns = COLUMNS[kind];
    this.profile = profile;
    this.kind = kind;
    this.domain = domain;
    this.unit = columns.size ? unit : "count";
    this.column = columns[this.unit];
    this.comparing = before !== null;
    this.after = profile.snapshots[after];
    this.before = this.comparing ? profile.snapshots[before] : null;
    this.shown = this.comparing ? [this.before, this.after] : [this.after];
    this.#size = profile.column(after, columns.size);
    this.#count = profile.column(after, columns.count);
    this.#oldSize = profile.column(before, columns.size);
    this.#oldCount = profile.column(before, columns.count);
    this.values = this.unit === "size" ? this.#size : this.#count;
    this.oldValues = this.unit === "size" ? this.#oldSize : this.#oldCount;
    this.rows = d3
      .range(profile.rowCount)
      .filter((row) => this.inDomain(row) && this.#isPresent(row));
    this.total = this.sum(this.rows);
    this.noun = kind === "open" ? "resource" : "object";
    /** @type {(value: number) => string} */
    this.format = this.unit === "size" ? formatSize : (count) => plural(count, this.noun);
  }

  /** @param {number} row */
  #isPresent(row) {
    return this.#count[row] || this.#oldCount[row] || this.#size[row] || this.#oldSize[row];
  }

  /** @param {number} row */
  inDomain(row) {
    return this.domain === null || this.profile.domain[row] === this.domain;
  }

  /**
   * @param {number[]} rows
   * @returns {Totals}
   */
  sum(rows) {
    const totals = { size: 0, count: 0, sizeDiff: 0, countDiff: 0 };
    for (const row of rows) {
      totals.size += this.#size[row];
      totals.count += this.#count[row];
      totals.sizeDiff += this.#size[row] - this.#oldSize[row];
      totals.countDiff += this.#count[row] - this.#oldCount[row];
    }
    return totals;
  }

  /** @param {Totals} totals */
  value(totals) {
    return totals[this.unit];
  }

  /** The growth since the earlier snapshot, or the whole value without one. @param {Totals} totals */
  change(totals) {
    return this.unit === "size" ? totals.sizeDiff : totals.countDiff;
  }

  /**
   * Groups rows, the largest or fastest-growing group first.
   * @param {number[]} rows
   * @param {(row: number) => string|number} keyOf
   * @returns {Group[]}
   */
  split(rows, keyOf) {
    return Array.from(d3.group(rows, keyOf), ([key, members]) => ({
      key,
      rows: members,
      ...this.sum(members),
    })).sort(
      (a, b) =>
        this.change(b) - this.change(a) ||
        this.value(b) - this.value(a) ||
        d3.ascending(a.key, b.key),
    );
  }

  /**
   * @param {Grouping} grouping
   * @returns {Group[]}
   */
  groups(grouping) {
    if (!this.#groups.has(grouping)) {
      this.#groups.set(
        grouping,
        this.split(this.rows, (row) => this.profile.key(row, grouping)),
      );
    }
    return this.#groups.get(grouping);
  }

  /** The types in a group, the one that accounts for most of it first. @param {Group} group */
  types(group) {
    return this.byWeight(
      this.split(group.rows, (row) => this.profile.type[row]).filter(({ key }) => key),
    );
  }

  /** Orders groups by how much they changed, in either direction. @param {Group[]} groups */
  byWeight(groups) {
    return d3.sort(groups, (group) => -Math.abs(this.change(group)));
  }

  /** A group's value, or its change in a comparison. @param {Totals} totals */
  describe(totals) {
    if (!this.comparing) return this.format(this.value(totals));
    return this.change(totals) ? signed(this.change(totals), this.format) : `±${this.format(0)}`;
  }

  /** The milliseconds between the compared snapshots, or 0 where that is not known. */
  elapsed() {
    return this.before?.time && this.after.time
      ? Math.max(0, this.after.time - this.before.time)
      : 0;
  }
}
