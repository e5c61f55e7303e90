// Generates build/include/pws_abi.h from assembly/abi.ts, comments included.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { packageFile } from "../library/package-files.js";

const source = ts.createSourceFile(
  "abi.ts",
  readFileSync(packageFile("assembly/abi.ts"), "utf8"),
  ts.ScriptTarget.Latest,
  true,
);

function snake(name: ts.Node): string {
  return name.getText().replace(/(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_");
}

function comment(node: ts.Node, indent = ""): string {
  const text = /\/\*\*[^]*?\*\//.exec(source.text.slice(node.getFullStart(), node.getStart()));
  return text ? `${indent}${text[0]}\n` : "";
}

function value({ name, initializer }: ts.EnumMember | ts.VariableDeclaration): string {
  if (!initializer || !ts.isNumericLiteral(initializer))
    throw new Error(`abi.ts: ${name.getText()} must be a plain number`);
  return initializer.text;
}

function declaration(node: ts.Statement): string {
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations
      .map((constant) => `${comment(node)}#define PWS_${constant.name.getText()} ${value(constant)}\n`)
      .join("");
  }
  if (!ts.isEnumDeclaration(node)) throw new Error("abi.ts may hold only constants and enums");
  const type = snake(node.name);
  const members = node.members.map(
    (member) => `${comment(member, "  ")}  ${`PWS_${type}_${snake(member.name)}`.toUpperCase()} = ${value(member)}`,
  );
  return `\n${comment(node)}typedef enum {\n${members.join(",\n")}\n} pws_${type.toLowerCase()}_t;\n`;
}

export function cHeader(): string {
  const body = source.statements.map(declaration).join("");
  return `/* Generated from assembly/abi.ts. */\n#ifndef PWS_ABI_H\n#define PWS_ABI_H\n\n${body}\n#endif\n`;
}
