// Wires the controls in the top bar to the parts of the page, and the parts to each other.

function main() {
  const profile = new Profile(readPageData(byId("data").textContent));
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
    chooseSnapshots(before, after);
    update();
  }

  /** @type {Prepare} */
  function prepare(kind, times) {
    const old = JSON.stringify(readControls());
    const indexAt = (wanted) => profile.snapshots.findIndex(({ time }) => time && time === wanted);
    const [before, after] = [indexAt(times[0]), indexAt(times.at(-1))];
    choiceOf("kind", kind).control.checked = true;
    byId("domain").value = "";
    if (before >= 0 && after >= 0) chooseSnapshots(before, after);
    if (JSON.stringify(readControls()) !== old) update();
    return links;
  }

  function update() {
    const view = new View(profile, readControls());
    fitControls(view);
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
  if (profile.diagnosis) drawDiagnosis(profile, prepare);
  update();
}

main();
