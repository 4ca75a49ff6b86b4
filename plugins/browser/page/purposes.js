/* global element */
/* exported purposes, offered, optionNamed, simplifyTakes, wholeDocument */
// What the page offers: the purposes, and the options of the table that the build has put into it, with a few of its own.

/** The output that is the source's own document, as `simplify` writes it. */
const wholeDocument = "same";

/** @type {Purpose[]} */
const purposes = [
  {
    name: "smaller", label: "Smaller file", about: "The same drawing, with far fewer nodes", view: "after",
    controls: ["tolerance", "width", "height", "format"], own: ["format"],
    formats: [wholeDocument, "svg", "dxf", "r12", "svgz", "mdspline", "mdpack", "bezier"],
  },
  {
    name: "cut", label: "Cut", about: "Parts for a laser, a router or a vinyl cutter", word: "cutting", view: "job",
    controls: ["width", "height", "offset", "format", "split", "text", "strokes"], own: ["format", "offset", "split", "cut", "mark"],
    formats: ["dxf", "r12", "svg"],
    captions: { offset: { label: "Half the kerf", hint: "Leave it empty if your machine adds the kerf" } },
  },
  {
    name: "sticker", label: "Sticker", about: "One contour to cut round the artwork", word: "sticker", view: "job",
    controls: ["width", "height", "offset", "format"], own: ["format", "offset"],
    formats: ["svg", "dxf", "r12"],
    captions: {
      offset: { label: "Border", hint: "It is added to the artwork’s size" },
      format: { label: "Output", hint: "It holds the contour alone. Print the artwork from your own file." },
      background: { label: "Background", hint: "One that fills the whole image is never on the sticker" },
    },
  },
  {
    name: "cad", label: "CAD", about: "True lines, arcs and splines, as DXF or STEP", view: "curves",
    controls: ["width", "height", "tolerance", "continuity", "format", "thickness"], own: ["format", "continuity"],
    formats: ["dxf", "r12", "step", wholeDocument],
  },
  {
    name: "web", label: "Web", about: "A light SVG, or a pack for a canvas", view: "after",
    controls: ["tolerance", "width", "height", "format", "text"], own: ["format"],
    formats: ["svg", "svgz", "mdpack", "mdspline", "bezier", wholeDocument],
  },
];

/** @type {OptionTable} */
const optionTable = JSON.parse(element("option-table").textContent);

const filesGroup = { name: "files", title: "Files" }, tracingGroup = { name: "tracing", title: "Tracing" };

/** @type {OptionRow[]} */
const offered = [
  ...optionTable.options.map(option => option.kind === "switch" ? { ...option, default: "false" } : option),
  {
    name: "format", kind: "choice", group: filesGroup, default: "", commands: optionTable.simplify, label: "Output",
    choices: [
      { word: wholeDocument, label: "The whole document" },
      { word: "dxf", label: "DXF" },
      { word: "r12", label: "DXF R12, for old machines" },
      { word: "svg", label: "SVG" },
      { word: "svgz", label: "SVG, compressed" },
      { word: "step", label: "STEP" },
      { word: "mdspline", label: ".mdspline" },
      { word: "mdpack", label: ".mdpack, the smallest" },
      { word: "bezier", label: "Bézier JSON" },
    ],
  },
  {
    name: "thickness", kind: "gap", group: filesGroup, default: "1mm", commands: 0, ofFormat: { format: "step", key: "height" },
    label: "Thickness", hint: "0 gives flat faces",
  },
  {
    name: "colours", kind: "count", group: tracingGroup, default: "", commands: 0, reads: true, ofFormat: { format: "image", key: "colours" },
    label: "Colours to trace", hint: "The paper counts as one",
  },
  {
    name: "background", kind: "choice", group: tracingGroup, default: "auto", commands: 0, reads: true,
    ofFormat: { format: "image", key: "background" }, label: "Background",
    choices: [{ word: "auto", label: "Leave out if white" }, { word: "drop", label: "Leave out" }, { word: "keep", label: "Keep" }],
  },
  {
    name: "specks", kind: "count", group: tracingGroup, default: "", commands: 0, reads: true, ofFormat: { format: "image", key: "specks" },
    label: "Specks", hint: "Patches of up to this many pixels are left out",
  },
  {
    name: "edges", kind: "choice", group: tracingGroup, default: "auto", commands: 0, reads: true,
    ofFormat: { format: "image", key: "edges" }, label: "Edges",
    choices: [{ word: "auto", label: "As suits the image" }, { word: "smooth", label: "Smooth" }, { word: "square", label: "Square pixels" }],
  },
];

/** @param {string} name */
const optionNamed = name => offered.find(option => option.name === name);

/**
 * Reports whether an option can act on the whole document. A true unit or a dpi would leave its size as it is.
 * @param {OptionRow} option
 */
const simplifyTakes = option => (option.commands & optionTable.simplify) !== 0 && option.group.name !== "size";
