"""`layouts.py ASSEMBLY`: holds the layouts under that folder against pycrate's schemas, field by field.

Prints one line for each SIB: its name, how many fields it has, and how deep it nests; or else the first difference.
"""

from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import Any

from pycrate_asn1dir import RRCLTE, RRCNR

#: A simple type in the notation of assembly/rrc/layout.ts; or a header, and the name and type of each field.
Type = str | tuple[str, list[tuple[str, "Type"]]]

WIDE = 2048
SCHEMAS = {
    "lte": (RRCLTE.EUTRA_RRC_Definitions, "SystemInformationBlockType{}", [2, 3, 4, 5, 6, 7, 8, 9]),
    "nb-iot": (RRCLTE.NBIOT_RRC_Definitions, "SystemInformationBlockType{}_NB_r13", [2, 3, 4, 5, 14, 16]),
    "nr": (RRCNR.NR_RRC_Definitions, "SIB{}", [2, 3, 4, 5, 9]),
}


def marked(mark: str, field: Type) -> Type:
    return mark + field if isinstance(field, str) else (mark + field[0], field[1])


def string_of(asn1: Any) -> Type:
    name, size = asn1.TYPE.replace(" ", "_"), asn1._const_sz
    if size is None:
        return "OCTETS"
    if size.lb == size.ub:
        return f"{name} | {size.ub}"
    return (f"SEQUENCE_OF, {size.lb}, {size.ub}", [("", f"{name} | 1")])


def in_schema(asn1: Any) -> Type:
    extensible = "EXTENSIBLE_" if getattr(asn1, "_ext", None) is not None else ""
    match asn1.TYPE:
        case "SEQUENCE" | "CHOICE":
            optional = asn1._root_opt if asn1.TYPE == "SEQUENCE" else []
            marks = {name: "OPTIONAL | " if name in optional else "" for name in asn1._root}
            fields = [(name, marked(mark, in_schema(asn1._cont[name]))) for name, mark in marks.items()]
            return (extensible + asn1.TYPE, fields)
        case "SEQUENCE OF":
            return (f"SEQUENCE_OF, {asn1._const_sz.lb}, {asn1._const_sz.ub}", [("", in_schema(asn1._cont))])
        case "INTEGER":
            lower, upper = asn1._const_val.lb, asn1._const_val.ub
            if WIDE <= upper - lower < WIDE * WIDE:
                return f"WIDE_INTEGER | <Field>(({upper} - {lower}) / WIDE)"
            if upper - lower >= WIDE:
                return f"BIT_STRING | {(upper - lower).bit_length()}"
            return f"INTEGER | ({upper} - {lower})"
        case "ENUMERATED":
            return f"{extensible}ENUMERATED | {len(asn1._root)}"
        case "BIT STRING" | "OCTET STRING":
            return string_of(asn1)
    return asn1.TYPE


def in_source(field: str, layouts: dict[str, str]) -> Type:
    field = field.replace("KEPT_", "")
    name = field.removeprefix("OPTIONAL | ")
    if name not in layouts:
        return field
    mark, body = field.removesuffix(name), layouts[name].strip()
    if body.startswith("SEQUENCE_OF"):
        header, element = body.rsplit(", ", 1)
        return (mark + header, [("", in_source(element, layouts))])
    header, *lines, end = body.splitlines()
    assert end.strip() == "END,", f"{name} has no END"
    fields = [line.strip().split(", // ") for line in lines]
    return (mark + header.rstrip(","), [(comment, in_source(text, layouts)) for text, comment in fields])


def lines_of(layout: Type, path: str) -> list[str]:
    if isinstance(layout, str):
        return [f"{path}: {layout}"]
    header, fields = layout
    return [f"{path}: {header}", *(line for name, field in fields for line in lines_of(field, f"{path}.{name}"))]


def depth_of(layout: Type) -> int:
    return 0 if isinstance(layout, str) else 1 + max(depth_of(field) for _, field in layout[1])


def main(assembly: Path) -> None:
    for radio, (module, pattern, numbers) in SCHEMAS.items():
        source = "".join(path.read_text() for path in (assembly / "rrc" / radio).glob("*layout*.ts"))
        layouts = dict(re.findall(r"const (\w+) = <Field>memory\.data<Field>\(\[(.*?)\]\);", source, re.DOTALL))
        for number in numbers:
            name = f"{radio} SIB{number}"
            ours = in_source(f"SIB{number}", layouts)
            schema = lines_of(in_schema(getattr(module, pattern.format(number))), name)
            pairs = zip([*lines_of(ours, name), "nothing"], [*schema, "nothing"], strict=False)
            difference = next((f"{mine}; the schema has {theirs}" for mine, theirs in pairs if mine != theirs), None)
            print(difference or f"{name} agrees: {len(schema)} fields, {depth_of(ours)} deep")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
