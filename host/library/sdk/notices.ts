// The notices that go with a folder of sources or with firmware images.
import { existsSync, readFileSync } from "node:fs";
import { packageFile } from "../package-files.js";

/** `licences` has the file of each licence's text, by the part's name. For one that is missing, a line says so. */
export function notices(licences: Record<string, string>): string {
  const texts = Object.entries(licences).map(([part, file]) => {
    const text = existsSync(file)
      ? readFileSync(file, "utf8").trimEnd()
      : "Take its text from that part's own sources.";
    return `\n## The licence of ${part}\n\n${text.replace(/^(?=.)/gm, "    ")}\n`;
  });
  return readFileSync(packageFile("host/wamr/NOTICES.md"), "utf8") + texts.join("");
}
