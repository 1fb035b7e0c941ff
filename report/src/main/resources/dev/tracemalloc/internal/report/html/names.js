// Long names, made to fit.

/** A frame's short name, such as Cache.put:41. @param {Frame} frame */
function shortName({ file, line, className, methodName }) {
  const owner = className
    ? `${className.split(".").pop()}.${methodName}`
    : file.split(/[/\\]/).pop();
  return `${owner}:${line}`;
}

/** The packages before a class's name, wherever they stand in a text. */
const PACKAGES = /(?<![\w$.])((?:[a-z_]\w*\.)+)(?=[A-Z])/g;

/** A group's main type, whole when pointed at. @param {string} [type] */
const typeName = (type = "") =>
  Object.assign(element("code.muted", withoutPackages(type)), { title: type });

/** A group's name, with its folders subdued and free to wrap. @param {string} key */
function keyName(key) {
  const parts = key.split(/(?<=[/\\])/);
  const last = parts.pop();
  const folders = parts.flatMap((folder) => [folder, element("wbr")]);
  return element("code.key", element("span.folders", ...folders), last);
}

const STEP_ARROW = " -> ";

/**
 * A holder's key or a step of its path. The last step stands out, as it is the one to change.
 * @param {string} name
 */
function holderName(name) {
  const last = name.split(STEP_ARROW).pop();
  const parts = last.split(PACKAGES);
  return element(
    "code.key",
    element("span.folders", name.slice(0, name.length - last.length)),
    ...parts.map((part, i) => (i % 2 ? element("span.folders", part) : part)),
  );
}

/** @param {string} name */
const withoutPackages = (name) => name.replace(PACKAGES, "");

/** A holder's key, cut to its last steps. @param {string} key */
function shortHolder(key) {
  const steps = withoutPackages(key).split(STEP_ARROW);
  return (steps.length > 2 ? ["…", ...steps.slice(-2)] : steps).join(STEP_ARROW);
}

/** @param {number} domain */
const domainName = (domain) =>
  ["Heap", "Native memory", "Mapped files", "Pooled buffers (domain 3)"][domain] ??
  `Domain ${domain}`;
