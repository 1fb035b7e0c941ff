// The verdict and the findings. They are judged and worded in Java, by the code behind `leaks`.

const FINDINGS_SHOWN = 5;

/**
 * @typedef {{kind: string, awaitsCollection: boolean, headline: string, details: string[],
 *   site: number, holder: string, lines: {frame: number, size: number, type: string}[],
 *   curve: {time: number[], size: number[], count: number[]}}} Finding
 *   an unknown site is -1, an unknown holder ""
 * @typedef {{verdict: "leak"|"clean"|"unknown", sentence: string, sampleInterval: number,
 *   reasons: string[], notes: string[], warnings: string[], findings: Finding[]}} Diagnosis
 */

/** The findings that go by their count, and the kind under which the page shows their rows. */
const COUNTED_FINDINGS = { threads: "threads", classes: "classes", resources: "open" };

/**
 * @param {Profile} profile
 * @param {(kind: keyof KINDS) => Links} linksUnder switches the page to a kind
 */
function drawDiagnosis(profile, linksUnder) {
  const { verdict, sentence, sampleInterval, reasons, notes, warnings, findings } =
    profile.diagnosis;
  const wordEnd = sentence.indexOf(":") + 1;
  byId("diagnosis").hidden = false;
  byId("total").ariaLevel = "2";
  byId("verdict").append(
    element(`strong.${verdict}`, sentence.slice(0, wordEnd)),
    sentence.slice(wordEnd),
  );
  byId("verdict-accuracy").hidden = !sampleInterval;
  byId("verdict-accuracy").textContent = `Estimated: one sample per ${formatSize(sampleInterval)}`;
  byId("reasons").append(...reasons.map((reason) => element("li", reason)));
  byId("notes").append(
    ...notes.map((note) => element("li", element("strong", "Note: "), note)),
    ...warnings.map((warning) => element("li", element("strong", "Warning: "), warning)),
  );
  if (!findings.length) return;
  const { list, more } = inPages(
    "ol",
    findings,
    FINDINGS_SHOWN,
    (finding) => findingCard(profile, finding, linksUnder),
    (rest) => plural(rest.length, "more finding"),
  );
  byId("findings").append(list, more);
}

/**
 * @param {Profile} profile
 * @param {Finding} finding
 * @param {(kind: keyof KINDS) => Links} linksUnder
 */
function findingCard(profile, finding, linksUnder) {
  const { kind, headline, details, curve: points } = finding;
  const source = profile.frames[finding.site]?.source;
  const counted = KINDS[COUNTED_FINDINGS[kind]];
  const [values, format] = counted ? [points.count, formatCount] : [points.size, formatSize];
  return element(
    "li.finding.card",
    element(
      "div",
      element("h2", headline),
      source && element("code.source", source),
      element("ul.details", ...details.map((detail) => element("li", detail))),
      allocatingLines(profile, finding),
      findingLinks(profile, finding, linksUnder),
    ),
    values.length > 1 && curve(points.time, values, format, counted && many(counted.noun)),
  );
}

/**
 * @param {Profile} profile
 * @param {Finding} finding
 */
function allocatingLines({ frames }, { lines, site }) {
  if (lines.every(({ frame }) => frames[frame].site === frames[site]?.site)) return null;
  const item = ({ frame, size, type }) =>
    element(
      "li",
      element("span.size", formatSize(size)),
      element(
        "span",
        keyName(frames[frame].site),
        frames[frame].source ? element("code.source", frames[frame].source) : typeName(type),
      ),
    );
  return Object.assign(element("ol.lines", ...lines.map(item)), { ariaLabel: "Allocated by" });
}

/**
 * @param {Profile} profile
 * @param {Finding} finding
 * @param {(kind: keyof KINDS) => Links} linksUnder
 */
function findingLinks(profile, { kind, awaitsCollection, holder, site }, linksUnder) {
  const rowKind = awaitsCollection ? "awaiting" : (COUNTED_FINDINGS[kind] ?? "live");
  const app = profile.frames[site]?.site;
  const scope = kind === "heap" && holder ? { holder } : app && { app };
  const buttons = [
    holder && button("button.to-holder", "Show holder", () => linksUnder("live").holder(holder)),
    scope && flameButton(scope, { flame: () => linksUnder(rowKind).flame(scope) }),
  ].filter(Boolean);
  return buttons.length > 0 && element("div.group", ...buttons);
}
