// The lines that allocated most.

const SITES_SHOWN = 5;

/**
 * @param {View} view
 * @param {Links} links
 */
function drawSites(view, links) {
  const { profile, comparing } = view;
  // Only the findings can tell which growth in a series is a leak, so nothing competes with them.
  const hidden = !profile.hasLines || (comparing && Boolean(profile.diagnosis));
  byId("sites-card").hidden = hidden;
  if (hidden) return;
  const candidates = view.groups("line").filter((group) => view.change(group) > 0);
  const sites = candidates.slice(0, SITES_SHOWN);
  const all = increaseOf(view, candidates);
  const shrunk = view.groups("line").filter((group) => view.change(group) < 0);
  const freed = -d3.sum(shrunk, (group) => view.change(group));
  const [lines, whole] = comparing ? ["lines that grew", "increase"] : ["lines", "total"];
  byId("sites-title").textContent = comparing ? "Largest increases" : "Largest sites";
  byId("sites-note").textContent = dotted(
    sites.length < candidates.length &&
      `${sites.length} of ${formatCount(candidates.length)} ${lines}, with ${formatShare(increaseOf(view, sites), all)} of the ${whole}`,
    freed > 0 && `${plural(shrunk.length, "line")} shrank by ${view.format(freed)}`,
    comparing && "two snapshots cannot tell a leak from a cache that fills: take a series",
  );
  byId("sites").replaceChildren(...sites.map((site) => siteEntry(view, site, all, {}, links)));
  if (!sites.length) {
    const nothing = comparing ? "No line grew." : `Nothing traced is ${KINDS[view.kind].state}.`;
    byId("sites").append(element("li.empty", nothing));
  }
}

/**
 * @param {View} view
 * @param {Group} site
 * @param {number} all what its share is a share of
 * @param {Scope} within what the site was taken from
 * @param {Links} links
 */
function siteEntry(view, site, all, within, links) {
  // A lambda shares its line with the method around it.
  const frame = view.profile.site(d3.greatest(site.rows, (row) => view.values[row]));
  const method = frame.methodName && element("code.muted", ` in ${frame.methodName}`);
  return entry(view, site, all, {
    where: [
      element("span", keyName(site.key), method),
      frame.source && element("code.source", frame.source),
      ownLine(view, site, "via"),
      !within.holder && mainHolder(view, site),
    ],
    what: typeName(view.types(site)[0]?.key),
    open: () => groupPanel(view, { ...within, line: site.key }, links),
  });
}

/**
 * @param {View} view
 * @param {Group} site
 */
function mainHolder(view, site) {
  if (!hasHolders(view) || view.knowing("holder") !== view) return null;
  const main = view.mainPart(site, (row) => view.profile.holder[row], NO_HOLDER);
  return (
    main &&
    element("code.held.muted", `${shareWords(main.share)}held by ${shortHolder(main.part.key)}`)
  );
}
