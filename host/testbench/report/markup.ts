import { printable } from "../../library/terminal.js";

/** Makes outside text safe in HTML or XML, between tags or in a quoted attribute. Line breaks are kept. */
export function escapeMarkup(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(printable)
    .join("\n")
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"'\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}
