"use strict";
/* exported element, input, select, button, withText, unpacked */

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
 * Returns a file that the build has packed into the page.
 * @param {string} name
 */
function unpacked(name) {
  const text = atob(element("packed-" + name).textContent), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
