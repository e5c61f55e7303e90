import { PwsError } from "../../../library/errors.js";
import { quoted } from "../input-error.js";

export interface SplitLine {
  words: string[];
  /** What follows `#`, if there is one outside quotes. */
  comment: string | undefined;
}

const TOKEN = /(\s+)|#(.*)|("(?:[^"\\]|\\.)*")|([^\s#"]+)|"/gs;

function unquote(literal: string): string {
  try {
    return JSON.parse(literal.replaceAll("\t", "\\t")) as string;
  } catch {
    throw new PwsError(
      `the string ${quoted(literal.slice(1, -1))} has a control character or an escape that JSON lacks`,
    );
  }
}

/** Splits at white space. A "string" with JSON's escapes stays within its word, and loses its quotes. */
export function splitWords(line: string): SplitLine {
  const words: string[] = [];
  let inWord = false;
  for (const [, space, comment, literal, bare] of line.matchAll(TOKEN)) {
    if (comment !== undefined) return { words, comment };
    if (space === undefined) {
      const piece = literal === undefined ? bare : unquote(literal);
      if (piece === undefined) throw new PwsError("a string has no closing quote");
      if ((literal ?? piece).includes("\ufffd"))
        throw new PwsError("the line is not valid text: save the file as UTF-8");
      words.push(inWord ? `${words.pop()}${piece}` : piece);
    }
    inWord = space === undefined;
  }
  return { words, comment: undefined };
}
