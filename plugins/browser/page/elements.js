"use strict";
/* exported element, input, select, button, withText, newButton, unpacked */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function elementOfKind(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page has no ${kind.name} ${id}`);
}

/** @param {string} id */
const element = id => elementOfKind(id, HTMLElement);
/** @param {string} id */
const input = id => elementOfKind(id, HTMLInputElement);
/** @param {string} id */
const select = id => elementOfKind(id, HTMLSelectElement);
/** @param {string} id */
const button = id => elementOfKind(id, HTMLButtonElement);

/**
 * Returns a new element. Text from a file enters the page only as text, never as markup.
 * @param {string} tag
 * @param {string} textContent
 */
const withText = (tag, textContent, className = "") => Object.assign(document.createElement(tag), { textContent, className });

/**
 * Returns a new button that submits nothing.
 * @param {string} text
 * @param {string} className
 * @param {(event: MouseEvent) => void} onClick
 */
function newButton(text, className, onClick) {
  const made = Object.assign(document.createElement("button"), { type: "button", textContent: text, className });
  made.addEventListener("click", event => {
    // The first click of two may have put another button under the pointer.
    if (event.detail < 2) onClick(event);
  });
  return made;
}

/**
 * Undoes inBase91 of plugins/browser/packing.go.
 * @param {string} text
 */
function fromBase91(text) {
  const base = 91, pairBits = 13, zero = "#".charCodeAt(0), leftOut = "<".charCodeAt(0);
  /** @param {number} at */
  const digit = at => text.charCodeAt(at) - zero - Number(text.charCodeAt(at) > leftOut);
  const pairs = (text.length - 1) / 2, bytes = new Uint8Array(Math.floor(pairs * pairBits / 8));
  let bits = 0, count = 0, written = 0;
  for (let at = 1; at < text.length; at += 2) {
    bits |= (digit(at) + base * digit(at + 1)) << count;
    for (count += pairBits; count >= 8; count -= 8) {
      bytes[written++] = bits;
      bits >>= 8;
    }
  }
  return bytes.subarray(0, bytes.length - digit(0));
}

/**
 * Returns a file that the build has packed into the page.
 * @param {string} name
 */
function unpacked(name) {
  const bytes = fromBase91(element("packed-" + name).textContent);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
