// What opens under a site or a table row: its types, holders, ages and largest tracebacks.

const TYPES_SHOWN = 6;
const HELD_BY_SHOWN = 4;

/**
 * @typedef {{flame: (scope: Scope) => void, holder: (key: string) => void}} Links
 *   each takes the reader to another part of the page
 */

/** @param {View} view */
const hasHolders = ({ profile, kind, domain }) => profile.hasHolders && kind === "live" && !domain;

/** @param {View} view */
const hasAges = ({ profile, kind }) =>
  profile.snapshots.some(({ knows }) => knows.age) && kind !== "allocated";

/**
 * @param {View} view
 * @param {Scope} scope
 * @param {Links} links
 */
function groupPanel(view, scope, links) {
  const group = view.select(scope);
  const tracebacks = tracebackList(view, group);
  return element(
    "div.inside",
    typeChips(view, group),
    hasHolders(view) && !(scope.line && scope.holder) && heldBy(view, scope, links),
    ageChips(view, scope),
    tracebacks.list,
    element("div.group", flameButton(scope, links), tracebacks.more),
  );
}

/**
 * @param {Scope} scope
 * @param {Links} links
 */
const flameButton = (scope, links) =>
  button("button.to-flame", "Show in flame graph", () => links.flame(scope));

/**
 * @param {View} view
 * @param {string} key
 * @param {Links} links
 */
const holderLink = (view, key, links) =>
  button("button.link", holderName(view.profile, key), () => links.holder(key));

/**
 * @param {string} label
 * @param {Node|string} content
 */
const labelled = (label, content) =>
  element("div.labelled", element("span.muted", label), element("div", content));

/**
 * @param {View} view
 * @param {Group} group
 */
const chip = (view, group) =>
  element("span.chip", element("code", group.key), " ", element("strong", view.describe(group)));

/**
 * @param {View} view
 * @param {Group} group
 */
function typeChips(view, group) {
  const types = view.types(group);
  const hidden = types.length - TYPES_SHOWN;
  const chips = element(
    "div.chips.types",
    ...types.slice(0, TYPES_SHOWN).map((type) => chip(view, type)),
    hidden > 0 && element("span.muted", `and ${plural(hidden, "other type")}`),
  );
  return types.length > 0 && labelled("Types", chips);
}

/**
 * @param {View} chosenView
 * @param {Scope} scope
 */
function ageChips(chosenView, scope) {
  if (!hasAges(chosenView) || scope.age || !chosenView.after.knows.age) return null;
  const view = chosenView.knowing("age");
  const { age, ages } = view.profile;
  const bands = view.split(view.select(scope).rows, (row) => age[row]);
  const chips = d3.sort(bands, ({ key }) => ages.indexOf(key)).map((band) => chip(view, band));
  const label = chosenView.comparing ? "Ages now" : "Ages";
  return bands.length > 0 && labelled(label, element("div.chips.ages", ...chips));
}

/**
 * @param {View} chosenView
 * @param {Scope} scope
 * @param {Links} links
 */
function heldBy(chosenView, scope, links) {
  const view = chosenView.knowing("holder");
  const holders = view
    .byWeight(view.split(view.select(scope).rows, (row) => view.profile.holder[row]))
    .filter(({ key }) => key !== NO_HOLDER);
  const item = (group) => {
    const holder = view.after.holders.get(group.key);
    return element(
      "li",
      element("strong", view.describe(group)),
      " ",
      holderLink(view, group.key, links),
      holder && element("span.muted", ` ${dotted(holder.contents, freesOf(holder))}`),
    );
  };
  const { list, more } = inPages(
    "ul.held-by",
    holders,
    HELD_BY_SHOWN,
    item,
    (rest) => `${plural(rest.length, "other holder")}: ${view.describeAll(rest)}`,
  );
  const note = element("p.muted", chosenView.standInNote(view));
  return holders.length > 0 && labelled("Held by", element("div", list, more, note));
}

/** @param {Holder} holder */
const freesOf = ({ frees }) => (frees < 0 ? "" : `frees ${formatSize(frees)}`);
