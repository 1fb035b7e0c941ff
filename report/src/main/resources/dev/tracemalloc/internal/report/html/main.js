// Wires the controls in the top bar to the parts of the page, and the parts to each other.

function main() {
  const profile = new Profile(JSON.parse(byId("data").textContent));
  byId("fallback").hidden = true;
  byId("page").hidden = false;
  fillControls(profile);

  /** @type {Links} */
  const links = { flame: (scope) => flame.showOnly(scope), holder: (key) => holders.reveal(key) };
  const flame = new FlameGraph();
  const holders = new HolderList(links);
  const table = new SiteTable(links);
  const timeline = profile.snapshots.length > 2 ? new Timeline(profile, compare) : null;

  function compare(before, after) {
    byId("before").value = before === after ? "" : before;
    byId("after").value = after;
    update();
  }

  function linksUnder(kind) {
    if (chosen("kind") !== kind || byId("domain").value !== "") {
      choiceOf("kind", kind).control.checked = true;
      byId("domain").value = "";
      update();
    }
    return links;
  }

  function update() {
    const view = new View(profile, readControls());
    byId("unit").hidden = view.kind === "open";
    byId("domain").disabled = KINDS[view.kind].rows !== "MEMORY";
    drawSummary(view);
    holders.show(view);
    drawSites(view, links);
    timeline?.show(view);
    drawAccount(view);
    flame.show(view);
    table.show(view);
    drawAbout(view);
  }

  for (const id of ["kind", "unit", "domain", "compare"]) byId(id).onchange = update;
  byId("theme").onchange = () => {
    document.documentElement.style.colorScheme = byId("theme").value;
    timeline?.redraw();
  };
  matchMedia("(prefers-color-scheme: dark)").onchange = () => timeline?.redraw();
  if (profile.diagnosis) drawDiagnosis(profile, linksUnder);
  update();
}

main();
