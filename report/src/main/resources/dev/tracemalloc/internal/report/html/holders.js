// What holds the heap: from a root to a holder to the lines that allocated what it holds.

const HOLDERS_SHOWN = 5;
const HOLDER_LINES_SHOWN = 5;
/** A line that allocated less of a holder than this tells nothing about it. */
const LEAST_OWN_SHARE = 0.1;

/**
 * @typedef {Group & {holder?: Holder}} HolderGroup
 *   its totals are the holder's own, traced or not, and its rows are what was traced of them
 */

class HolderList {
  #links;
  /** @type {View} */ #view;
  /** @type {HolderGroup[]} */ #groups = [];

  /** @param {Links} links */
  constructor(links) {
    this.#links = links;
    byId("holder-filter").oninput = () => this.#draw();
  }

  /** @param {View} chosenView */
  show(chosenView) {
    const { profile } = chosenView;
    // Without types these are CPython's snapshots, which cannot have holders.
    byId("no-holders").hidden =
      profile.hasHolders || !profile.hasTypes || chosenView.kind !== "live";
    byId("no-lines").hidden = profile.hasLines;
    byId("holders-card").hidden = !hasHolders(chosenView);
    if (!hasHolders(chosenView)) return;
    const view = (this.#view = chosenView.knowing("holder"));
    this.#groups = holderGroups(view);
    const heap = d3.sum(view.after.holders.values(), ({ size }) => size);
    byId("holders-note").textContent = dotted(
      heap &&
        `${formatSize(heap)} of heap${profile.hasLines ? ", traced or not," : ""} in ${plural(view.after.holders.size, "holder")}`,
      chosenView.standInNote(view),
    );
    this.#draw();
  }

  /** Opens one holder and moves the focus to it. @param {string} key */
  reveal(key) {
    const rank = this.#groups.findIndex((group) => group.key === key);
    byId("holder-filter").value = rank >= 0 && rank < HOLDERS_SHOWN ? "" : key;
    this.#draw(key);
    const details = byId("holders").querySelector(".wanted details");
    if (details) details.open = true;
    (details?.firstChild ?? byId("holder-filter")).focus({ preventScroll: true });
    (details && rank < HOLDERS_SHOWN ? details : byId("holders-card")).scrollIntoView();
  }

  /** @param {string} [wanted] */
  #draw(wanted) {
    const view = this.#view;
    const text = byId("holder-filter").value.trim().toLowerCase();
    const groups = this.#groups.filter(({ key, holder }) =>
      [key, holder?.contents, ...(holder?.path ?? [])].join("\n").toLowerCase().includes(text),
    );
    if (text) groups.sort((a, b) => (b.key === wanted) - (a.key === wanted));
    const all = increaseOf(view, this.#groups);
    const draw = (group) => {
      const item = holderEntry(view, group, all, this.#links);
      item.classList.toggle("wanted", group.key === wanted);
      return item;
    };
    const nameRest = (rest) =>
      `${plural(rest.length, "other holder")}: ${view.describe(addUp(rest))}`;
    const { list, more } = inPages("ol.entries", groups, HOLDERS_SHOWN, draw, nameRest);
    if (!groups.length) list.append(element("li.empty", "No holder matches."));
    byId("holders").replaceChildren(list, more);
  }
}

/**
 * @param {Totals[]} parts
 * @returns {Totals}
 */
const addUp = (parts) =>
  Object.fromEntries(
    ["size", "count", "sizeDiff", "countDiff"].map((id) => [id, d3.sum(parts, (part) => part[id])]),
  );

/**
 * The largest holder first, or the one that grew most.
 * @param {View} view
 * @returns {HolderGroup[]}
 */
function holderGroups(view) {
  const traced = d3.index(view.groups("holder"), ({ key }) => key);
  const keys = d3.union(traced.keys(), ...view.shown.map(({ holders }) => holders.keys()));
  keys.delete(NO_HOLDER);
  const groups = Array.from(keys, (key) => {
    const holder = view.after.holders.get(key);
    const old = view.before?.holders.get(key);
    if (!holder && !old) return traced.get(key);
    const { size = 0, count = 0 } = holder ?? {};
    const diffs = { sizeDiff: size - (old?.size ?? 0), countDiff: count - (old?.count ?? 0) };
    return { key, holder, rows: traced.get(key)?.rows ?? [], size, count, ...diffs };
  });
  return groups.sort((a, b) => view.change(b) - view.change(a) || view.value(b) - view.value(a));
}

/**
 * @param {View} view
 * @param {HolderGroup} group
 * @param {number} all what its share is a share of
 * @param {Links} links
 */
function holderEntry(view, group, all, links) {
  const { key, holder } = group;
  const shared = holder?.alsoHeldBy.length > 0 && holder.frees < holder.size / 2;
  return entry(view, group, all, {
    where: [
      holderName(view.profile, key),
      holder?.contents && element("span.contents", holder.contents),
      shared &&
        element("code.muted", `also held by ${holder.alsoHeldBy.map(shortHolder).join(", ")}`),
      ownLine(view, group, "from", LEAST_OWN_SHARE),
    ],
    what: holder && element("span.frees.muted", freesOf(holder)),
    open: () => holderPanel(view, group, links),
  });
}

/**
 * @param {View} view
 * @param {HolderGroup} group
 * @param {Links} links
 */
function holderPanel(view, group, links) {
  const { key, holder } = group;
  const steps = holderSteps(view, key).map(({ name }) =>
    element("li", holderName(view.profile, name)),
  );
  const others = holder?.alsoHeldBy.map((other) => element("li", holderLink(view, other, links)));
  return element(
    "div.inside",
    labelled("From the root", element("ol.path", ...steps)),
    holder?.frees >= 0 && labelled("Frees", explainFrees(holder)),
    others?.length > 0 && labelled("Also held by", element("ul.also", ...others)),
    typeChips(view, group),
    ageChips(view, { holder: key }),
    view.profile.hasLines && labelled("Allocated by", holderLines(view, group, links)),
    group.rows.length > 0 && element("div.group", flameButton({ holder: key }, links)),
  );
}

/** @param {Holder} holder */
function explainFrees({ size, frees }) {
  const sentence = `It holds ${formatSize(size)}, and letting go would free ${formatSize(frees)}.`;
  return frees < 0.9 * size ? `${sentence} Something else holds the rest too.` : sentence;
}

/**
 * @param {View} view
 * @param {HolderGroup} group
 * @param {Links} links
 */
function holderLines(view, { key, holder, rows }, links) {
  const { profile } = view;
  const known = rows.filter((row) => profile.hasLine(row));
  const sites = view.split(known, (row) => profile.key(row, "line"));
  const all = increaseOf(view, sites);
  const { list, more } = inPages(
    "ol.entries",
    sites,
    HOLDER_LINES_SHOWN,
    (site) => siteEntry(view, site, all, { holder: key }, links),
    (rest) => `${plural(rest.length, "other line")}: ${view.describeAll(rest)}`,
  );
  const missing = holder ? holder.size - view.sum(known).size : 0;
  const note = !view.after.exact
    ? sites.length
      ? "These sizes are estimates."
      : "No sample fell on what it holds."
    : missing > holder?.size / 100 &&
      `${formatSize(missing)} has no known line: it is older than the tracing, was made inside the JVM, or was filtered out.`;
  return element("div", list, more, note && element("p.untraced.muted", note));
}
