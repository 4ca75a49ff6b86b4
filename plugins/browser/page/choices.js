/* global purposes, offered, optionNamed */
/* exported purpose, choosePurpose, chosenValues, choose, chooseNames, forgetChoices, unchosenValue, valueInForce, presetSettings */
/* exported undoable, endOfEdit, undo, redo, canUndo */
// What the user has chosen, whatever file is open. As on the command line, a choice wins over a purpose's preset.

/** @type {Choices} */
let choices = { purpose: purposes[0].name, values: {} };

const purpose = () => purposes.find(({ name }) => name === choices.purpose) ?? purposes[0];

/** @param {string} name */
function choosePurpose(name) {
  choices.purpose = name;
}

/** @param {string} name of an option */
const keyOf = name => purpose().own.includes(name) ? `${choices.purpose} ${name}` : name;

/** @param {string} name of an option */
const chosenValues = name => choices.values[keyOf(name)] ?? [];

/**
 * @param {string} name of an option
 * @param {string[]} values
 */
function chooseNames(name, values) {
  if (values.length) choices.values[keyOf(name)] = values;
  else delete choices.values[keyOf(name)];
}

function forgetChoices() {
  choices.values = {};
}

/** Returns what the purpose stands for, but for that which would bring back an option that the user has turned off. */
function presetSettings() {
  const isTurnedOff = (/** @type {Setting} */ { option }) => chosenValues(option)[0] === optionNamed(option)?.default;
  const preset = optionNamed("for")?.choices?.find(({ word }) => word === purpose().word)?.preset ?? [];
  return preset.filter(({ option }) => !optionNamed(option)?.implies?.some(isTurnedOff));
}

/** @param {OptionRow} option */
const presetValue = option => presetSettings().find(setting => setting.option === option.name)?.value;

/**
 * Returns the options that are on, and bring another with them.
 * @param {OptionRow} option
 */
function implying(option) {
  const isOn = (/** @type {OptionRow} */ other) => (chosenValues(other.name)[0] ?? presetValue(other) ?? other.default) !== other.default;
  return offered.filter(other => other.implies?.some(setting => setting.option === option.name) && isOn(other));
}

/**
 * Returns the value that an option has if the user does not choose one.
 * @param {OptionRow} option
 */
function unchosenValue(option) {
  const implied = implying(option).at(0)?.implies?.find(setting => setting.option === option.name)?.value;
  return presetValue(option) ?? implied ?? option.default;
}

/** @param {OptionRow} option */
const valueInForce = option => chosenValues(option.name)[0] ?? unchosenValue(option);

/** Either side sets the size, and the other follows. */
const otherSide = new Map([["width", "height"], ["height", "width"]]);

/**
 * Gives an option a value. An empty one takes the choice back.
 * @param {OptionRow} option
 * @param {string} value
 */
function choose(option, value) {
  if (value === option.default) {
    for (const other of implying(option)) chooseNames(other.name, []);
  }
  if (value) chooseNames(otherSide.get(option.name) ?? "", []);
  const isImplicit = value === unchosenValue(option) && (option.kind === "switch" || option.choices);
  chooseNames(option.name, !value || isImplicit ? [] : [value]);
}

/** @type {{undone: string[], done: string[], editor: unknown}} States as JSON, and the control that is still being edited. */
const edits = { undone: [], done: [], editor: null };

/**
 * Changes the choices in a way that can be undone. A run of changes by one editor, such as typing, is one step.
 * @param {() => void} change
 * @param {unknown} editor
 */
function undoable(change, editor = null) {
  const before = JSON.stringify(choices);
  change();
  if (JSON.stringify(choices) === before) return;
  if (!editor || editor !== edits.editor) edits.done.push(before);
  edits.undone = [];
  edits.editor = editor;
}

function endOfEdit() {
  edits.editor = null;
}

/**
 * Goes to the last state of one list, and puts the present one on another. It reports whether there was one.
 * @param {string[]} from
 * @param {string[]} to
 */
function travel(from, to) {
  const state = from.pop();
  if (!state) return false;
  to.push(JSON.stringify(choices));
  choices = JSON.parse(state);
  endOfEdit();
  return true;
}

const undo = () => travel(edits.done, edits.undone);
const redo = () => travel(edits.undone, edits.done);
const canUndo = () => edits.done.length > 0;
