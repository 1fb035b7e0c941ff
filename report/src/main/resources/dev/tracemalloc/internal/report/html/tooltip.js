// What a box of the flame graph says under the pointer or the keyboard's focus.

/**
 * @param {View} view
 * @param {Box} box
 * @param {number} [pointerX]
 */
function showTooltip(view, { node, totals, element: target }, pointerX) {
  const value = view.value(totals);
  const frame = node.kind === "frame" && view.profile.frames[node.key];
  const holder = node.kind === "step" && soleHolder(view, node.rows);
  const tooltip = byId("tooltip");
  tooltip.replaceChildren(
    element(
      "div",
      element("code.key", frame ? frame.site : target.dataset.name),
      frame.methodName && element("code.muted", `${frame.className}.${frame.methodName}`),
      frame.source && element("code.source", frame.source),
      element(
        "p",
        element("strong", view.describe(totals)),
        view.comparing
          ? `, from ${view.format(value - view.change(totals))} to ${view.format(value)}`
          : `, ${formatShare(value, view.value(view.total))} of the total`,
        !view.comparing && view.unit === "size" && `, in ${plural(totals.count, view.noun)}`,
      ),
      holder &&
        element(
          "p",
          holderName(view.profile, holder.key),
          dotted(` holds ${formatSize(holder.size)}`, freesOf(holder), holder.contents),
        ),
    ),
  );
  tooltip.hidden = false;
  const card = byId("flame-card").getBoundingClientRect();
  const { left, top, bottom } = target.getBoundingClientRect();
  const fitsBelow = bottom + tooltip.offsetHeight + 8 < innerHeight;
  tooltip.style.left = `${Math.max(0, Math.min((pointerX ?? left) - card.left, card.width - tooltip.offsetWidth - 8))}px`;
  tooltip.style.top = `${(fitsBelow ? bottom + 6 : top - tooltip.offsetHeight - 6) - card.top}px`;
}

/**
 * The holder of some rows, if they all have the same.
 * @param {View} view
 * @param {number[]} rows
 */
function soleHolder({ profile, after }, rows) {
  const key = profile.holder[rows[0]];
  return rows.every((row) => profile.holder[row] === key) && after.holders.get(key);
}
