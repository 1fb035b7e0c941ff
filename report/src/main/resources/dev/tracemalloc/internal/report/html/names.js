// Long names, made to fit.

/** A frame's short name, such as Cache.put:41. @param {Frame} frame */
function shortName({ file, line, className, methodName }) {
  const owner = className
    ? `${className.split(".").pop()}.${methodName}`
    : file.split(/[/\\]/).pop();
  return `${owner}:${line}`;
}

/** A type without its package. @param {string} type */
const simpleName = (type) => type.replace(/^([a-z_]\w*\.)+(?=[A-Z])/, "");

/** A group's main type, whole when pointed at. @param {string} [type] */
const typeName = (type = "") =>
  Object.assign(element("code.muted", simpleName(type)), { title: type });

/** A group's name, with its folders subdued and free to wrap. @param {string} key */
function keyName(key) {
  const parts = key.split(/(?<=[/\\])/);
  const last = parts.pop();
  const folders = parts.flatMap((folder) => [folder, element("wbr")]);
  return element("code.key", element("span.folders", ...folders), last);
}

/** The packages before a class's name, wherever they stand in a text. */
const PACKAGES = /(?<![\w$.])((?:[a-z_]\w*\.)+)(?=[A-Z])/g;

/** A holder's key or a step of its path, with the packages subdued. @param {string} name */
function holderName(name) {
  const parts = name.split(PACKAGES);
  return element(
    "code.key",
    ...parts.map((part, i) => (i % 2 ? element("span.folders", part) : part)),
  );
}

/** A step of a holder's path without its packages. @param {string} name */
const shortStep = (name) => name.replace(PACKAGES, "");

/** @param {number} domain */
const domainName = (domain) =>
  ["Heap", "Native memory", "Mapped files", "Pooled buffers (domain 3)"][domain] ??
  `Domain ${domain}`;
