// A line of the list of sites or of holders, which opens for more.

/**
 * @param {View} view
 * @param {Totals} totals
 * @param {number} all what its share is a share of
 * @param {{where: Node[], what: Node|string, open: () => HTMLElement}} parts
 *   the lines in the middle, the one under the share, and what to draw when it first opens
 */
function entry(view, totals, all, { where, what, open }) {
  const change = view.change(totals);
  const tone = view.comparing ? toneOf(change) : "";
  const objects = (count) => plural(count, view.noun);
  const [value, format] =
    view.unit === "size" ? [totals.countDiff, objects] : [totals.sizeDiff, formatSize];
  const otherUnit = view.comparing ? signed(value, format) : format(value);
  const details = element(
    "details",
    element(
      "summary",
      element(
        "span.amount",
        element(`strong.${tone}`, view.describe(totals)),
        meter(change > 0 ? change / all : 0, tone),
      ),
      element("span.where", ...where),
      element(
        "span.what",
        element(
          "span",
          dotted(change > 0 && formatShare(change, all), view.kind !== "open" && otherUnit),
        ),
        what,
      ),
    ),
  );
  details.addEventListener("toggle", () => details.append(open()), { once: true });
  return element("li", details);
}

/**
 * The sum of what is positive: all that is there, or in a comparison all growth.
 * @param {View} view
 * @param {Totals[]} groups
 */
const increaseOf = (view, groups) => d3.sum(groups, (group) => Math.max(0, view.change(group)));

/** Nothing for a part that is all but the whole. @param {number} share */
const shareWords = (share) => (share < 0.99 ? `${formatShare(share, 1)} ` : "");

/**
 * The own line behind most of a group, which is the user's to change.
 * @param {View} view
 * @param {Group} group
 * @param {string} word what leads up to the line's name
 * @param {number} [leastShare]
 */
function ownLine(view, group, word, leastShare = 0) {
  const { profile } = view;
  const main = view.mainPart(group, (row) => profile.ownFrame(row), -1);
  const frame = main && profile.frames[main.part.key];
  if (!frame || frame.site === group.key || main.share < leastShare) return null;
  return element(
    "code.source.caller",
    element("span.muted", `${shareWords(main.share)}${word} `),
    element("span.own", shortName(frame)),
    frame.source && ` ${frame.source}`,
  );
}
