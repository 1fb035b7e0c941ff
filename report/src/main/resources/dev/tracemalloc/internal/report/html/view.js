// The selection from a Profile that the page shows, and its sums.

/**
 * @typedef {{rows: string, size: string|null, count: string, noun: string, state: string,
 *   ofSize?: string}} Kind
 *   which rows and columns it counts, and the words after its count and, if they differ, its size
 * @typedef {{kind: keyof KINDS, unit: "size"|"count", domain: number|null,
 *   before: number|null, after: number}} Choice
 * @typedef {{size: number, count: number, sizeDiff: number, countDiff: number}} Totals
 * @typedef {Totals & {key: string|number, rows: number[]}} Group
 */

const LIVE = { rows: "MEMORY", size: "size", count: "count", noun: "object", state: "live" };
/** @type {Record<string, Kind>} */
const KINDS = {
  live: LIVE,
  allocated: { ...LIVE, size: "allocatedSize", count: "allocatedCount", state: "allocated" },
  open: { ...LIVE, size: null, count: "open", noun: "resource", state: "open" },
  threads: { ...LIVE, rows: "THREADS", noun: "thread", ofSize: "of thread stacks" },
  classes: { ...LIVE, rows: "CLASSES", noun: "class", ofSize: "of classes" },
  awaiting: { ...LIVE, rows: "AWAITING_COLLECTION", noun: "block", state: "left to the collector" },
};

/** One snapshot, or the difference between two, in one measure. */
class View {
  #size;
  #count;
  #oldSize;
  #oldCount;
  #choice;
  #groups = new Map();
  #standIns = [];

  /**
   * @param {Profile} profile
   * @param {Choice} choice
   */
  constructor(profile, choice) {
    const { kind, unit, domain, before, after } = choice;
    const columns = KINDS[kind];
    this.#choice = choice;
    this.profile = profile;
    this.kind = kind;
    this.domain = columns.rows === "MEMORY" ? domain : null;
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
      .filter((row) => this.counts(row) && this.#isPresent(row));
    this.total = this.sum(this.rows);
    this.noun = columns.noun;
    this.state = (this.unit === "size" && columns.ofSize) || columns.state;
    /** @type {(value: number) => string} */
    this.format = this.unit === "size" ? formatSize : (count) => plural(count, this.noun);
  }

  /** @param {number} row */
  #isPresent(row) {
    return this.#count[row] || this.#oldCount[row] || this.#size[row] || this.#oldSize[row];
  }

  /** Whether a row is of the chosen kind and domain. @param {number} row */
  counts(row) {
    const { kind, domain } = this.profile;
    return (
      kind[row] === KINDS[this.kind].rows && (this.domain === null || domain[row] === this.domain)
    );
  }

  /**
   * This view, or one snapshot by itself where this one lacks what a grouping needs. Against a
   * snapshot without holders, every holder would seem to have grown from nothing.
   * @param {Grouping} grouping
   * @returns {View}
   */
  knowing(grouping) {
    const { snapshots } = this.profile;
    const able = d3.range(snapshots.length).filter((i) => snapshots[i].knows[grouping]);
    // All that lives grows older, so the change in a band of ages tells nothing.
    const compares = !this.comparing || grouping !== "age";
    if (!able.length || (compares && this.shown.every(({ knows }) => knows[grouping]))) return this;
    const after = able.findLast((i) => i <= this.#choice.after) ?? able[0];
    this.#standIns[after] ??= new View(this.profile, { ...this.#choice, before: null, after });
    return this.#standIns[after];
  }

  /** Tells the reader what is shown in this view's place, or is "". @param {View} shown */
  standInNote(shown) {
    return shown === this ? "" : `This shows snapshot #${shown.#choice.after + 1} by itself.`;
  }

  /**
   * @param {Scope} scope
   * @returns {Group}
   */
  select(scope) {
    let { rows } = this;
    for (const [grouping, key] of Object.entries(scope)) {
      rows = rows.filter((row) => this.profile.key(row, grouping) === key);
    }
    return { key: Object.values(scope).join(" and "), rows, ...this.sum(rows) };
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

  /**
   * The part of a group that adds most to it, and its share from 0 to 1.
   * @param {Group} group
   * @param {(row: number) => string|number} keyOf
   * @param {string|number} unknown the key of the rows that count but cannot be the answer
   * @returns {{part: Group, share: number}|null}
   */
  mainPart(group, keyOf, unknown) {
    const parts = this.split(group.rows, keyOf).filter((part) => this.change(part) > 0);
    const part = parts.find(({ key }) => key !== unknown);
    if (!part) return null;
    // A holder may have more than what was traced of it.
    const all = Math.max(
      this.change(group),
      d3.sum(parts, (other) => this.change(other)),
    );
    return { part, share: this.change(part) / all };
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

  /** @param {Group[]} groups */
  describeAll(groups) {
    return this.describe(this.sum(groups.flatMap(({ rows }) => rows)));
  }

  /** The milliseconds between the compared snapshots, or 0 where that is not known. */
  elapsed() {
    return this.before?.time && this.after.time
      ? Math.max(0, this.after.time - this.before.time)
      : 0;
  }
}
