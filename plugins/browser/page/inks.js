/* global element, withText, newButton, purpose, chosenValues, chooseNames, valueInForce, optionNamed, applies, change, counted */
/* exported showInks, inkButtonFor, learnRoles, forgetRoles */
// Lists a file's layers and colours, and lets each be cut, marked or left out. The buttons show what the last result did.

/** @typedef {{name: string, side: "layer" | "colour", shapes: number, colours: Set<string>}} InkRow */

/** @type {Use[] | null} What the result of the present choices has done, once that is known. */
let uses = null;
/** @type {Map<string, string[]>} The roles that layers and colours get while nobody names them. */
const ownRoles = new Map();

function forgetRoles() {
  uses = null;
  ownRoles.clear();
}

/**
 * @param {Ink[]} inks
 * @param {InkRow["side"]} side
 */
function rowsOf(inks, side) {
  /** @type {Map<string, InkRow>} */
  const rows = new Map();
  for (const ink of inks) {
    const row = rows.get(ink[side]) ?? { name: ink[side], side, shapes: 0, colours: new Set() };
    row.shapes += ink.shapes;
    row.colours.add(ink.colour);
    rows.set(row.name, row);
  }
  return [...rows.values()];
}

const namingOptions = ["omit", "mark", "cut"];

/** @param {string} name */
const namedRole = name => namingOptions.find(option => chosenValues(option).includes(name));

/** @param {InkRow} row */
function decidedRoles({ name, side }) {
  const own = (uses ?? []).filter(use => use[side] === name);
  return [...new Set(own.map(({ isCut }) => isCut ? "cut" : "mark"))];
}

/**
 * @param {Sheet} sheet
 * @param {Use[] | null} decided null while a result is awaited
 */
function learnRoles({ inks }, decided) {
  uses = decided;
  if (!uses || chosenValues("cut").length) return;
  for (const row of [...rowsOf(inks, "layer"), ...rowsOf(inks, "colour")]) {
    if (!namedRole(row.name)) ownRoles.set(row.name, decidedRoles(row));
  }
}

/** @param {InkRow} row */
function rolesOf(row) {
  const named = namedRole(row.name), decided = decidedRoles(row);
  if (named === "omit") return [named];
  if (purpose().word !== "cutting") return ["keep"];
  if (decided.length) return decided;
  if (named) return [named];
  if (chosenValues("cut").includes("all")) return ["cut"]; // Its outline is cut as that of its neighbours.
  return uses ? [] : ownRoles.get(row.name) ?? [];
}

/**
 * @param {InkRow} row
 * @param {string} role
 * @param {InkRow[]} siblings
 */
function giveRole(row, role, siblings) {
  // What was left out just comes back. Otherwise a press on Cut is the user's word, which also settles any doubt.
  const isCutAnyway = namedRole(row.name) === "omit" && String(ownRoles.get(row.name)) === "cut";
  // Naming one cut makes marks of the rest, so the others that are cut now are named with it.
  if (role === "cut" && !isCutAnyway && !chosenValues("cut").length) {
    chooseNames("cut", siblings.filter(other => other === row || rolesOf(other).includes("cut")).map(({ name }) => name));
  }
  const mustBeNamed = role !== "cut" || chosenValues("cut").length > 0;
  for (const option of namingOptions) {
    const others = chosenValues(option).filter(name => name !== row.name);
    chooseNames(option, option === role && mustBeNamed ? [...others, row.name] : others);
  }
}

/** @param {InkRow} row */
function captionOf({ name, side }) {
  if (side === "layer") return name || "No layer";
  const paper = optionNamed("paper");
  return name === "#ffffff" && paper && valueInForce(paper) === "white" ? "White is paper" : name;
}

/**
 * @param {InkRow} row
 * @param {InkRow[]} siblings
 */
function newInkRow(row, siblings) {
  const labels = purpose().word === "cutting" ? { cut: "Cut", mark: "Mark", omit: "Leave out" } : { keep: "Keep", omit: "Leave out" };
  const line = withText("div", "", "row"), swatch = withText("i", ""), caption = withText("span", captionOf(row));
  const colours = [...row.colours].slice(0, 4), share = 100 / colours.length;
  swatch.style.background = `linear-gradient(90deg, ${colours.map((colour, i) => `${colour} ${i * share}% ${(i + 1) * share}%`)})`;
  caption.title = `${captionOf(row)}: ${counted(row.shapes, "shape")}`;
  const roles = withText("div", "", "segments");
  roles.setAttribute("role", "group");
  roles.setAttribute("aria-label", captionOf(row));
  for (const [role, label] of Object.entries(labels)) {
    const action = newButton(label, role, () => change(() => giveRole(row, role, siblings)));
    action.id = `${role}-${row.side}-${siblings.indexOf(row)}`;
    action.setAttribute("aria-pressed", String(rolesOf(row).includes(role)));
    roles.append(action);
  }
  line.append(swatch, caption, roles);
  line.dataset.name = row.name;
  return rolesOf(row).length > 1 ? [line, withText("small", "Some of this is cut, and some is marked")] : [line];
}

/**
 * @param {string} title
 * @param {InkRow[]} rows
 */
function newInkList(title, rows) {
  const mostShown = 100, hiddenCount = rows.length - mostShown;
  return [
    withText("small", title),
    ...rows.slice(0, mostShown).flatMap(row => newInkRow(row, rows)),
    ...hiddenCount > 0 ? [withText("small", `and ${hiddenCount} more, which the command can name`)] : [],
  ];
}

/**
 * Returns the first button of the colour or the layer that a text names, or else of the list.
 * @param {string} text
 */
function inkButtonFor(text) {
  const lines = [...element("ink-rows").querySelectorAll("div")].filter(({ dataset }) => dataset.name);
  const named = lines.findLast(({ dataset: { name = "" } }) => text.includes(name.startsWith("#") ? name : `"${name}"`));
  return (named ?? element("ink-rows")).querySelector("button");
}

/** @param {Sheet} sheet */
function showInks(sheet) {
  const layers = rowsOf(sheet.inks, "layer"), colours = rowsOf(sheet.inks, "colour"), omit = optionNamed("omit");
  const focused = element("inks").contains(document.activeElement) ? document.activeElement?.id : "";
  element("inks").hidden = !sheet.inks.length || !omit || !applies(sheet, omit) && chosenValues("format").length > 0;
  const coloursTellMore = colours.length > 1 && (colours.length !== layers.length || sheet.inks.length > layers.length);
  element("ink-rows").replaceChildren(
    ...layers.length > 1 ? newInkList("Layers", layers) : [],
    ...coloursTellMore || layers.length < 2 ? newInkList("Colours", colours) : [],
  );
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
