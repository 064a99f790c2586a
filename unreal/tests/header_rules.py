"""Holds headers to the rules of Unreal's header tool that a compiler cannot see: header_rules.py FOLDER..."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

PLAIN = {"bool", "uint8", "int32", "int64", "float", "double", "FString", "FName", "FText"}
PLAIN |= {"FVector", "FVector2D", "FIntPoint", "FColor"}
ENGINE_CLASSES = {"UObject", "UMaterialInterface", "USceneComponent", "UStaticMesh"}
EXPOSING = re.compile(r"\b(Blueprint(Callable|Pure|ReadOnly|ReadWrite|Assignable)|(Edit|Visible)Anywhere)\b")
TYPE = re.compile(
    r"^(UCLASS|USTRUCT|UENUM)\((.*)\)\n(?:enum class|class|struct) (?:\w+_API )?(\w+)(.*)\n\{\n((?s:.*?))^\};",
    re.MULTILINE,
)
MEMBER = re.compile(r"^\t(UPROPERTY|UFUNCTION)\((.*)\)\n\t(.*);$", re.MULTILINE)
DELEGATE = re.compile(r"^DECLARE_DYNAMIC_MULTICAST_DELEGATE\w*\((\w+)(.*)\);$", re.MULTILINE)


def is_legal(kind: str, known: set[str], inside: bool = False) -> bool:
    kind = re.sub(r"^const |&$", "", kind.strip())
    if container := re.fullmatch(r"TArray<(.*)>|TMap<(\w+), (.*)>", kind):
        return not inside and all(is_legal(part, known, True) for part in container.groups() if part)
    if pointer := re.fullmatch(r"TObjectPtr<(\w+)>|(\w+)\*", kind):
        return (pointer[1] or pointer[2]) in ENGINE_CLASSES | {name for name in known if name[0] in "UA"}
    return kind in PLAIN or (kind in known and kind[0] in "EF")


def function_faults(specifiers: str, declaration: str, properties: set[str], known: set[str]) -> Iterator[str]:
    head, _, tail = declaration.removeprefix("static ").partition("(")
    result = head.rsplit(" ", 1)[0]
    parameters = [it.split(" = ")[0].rsplit(" ", 1) for it in tail[: tail.rindex(")")].split(", ") if it]
    for kind in [kind for kind, _ in parameters] + [result] * (result != "void"):
        if not is_legal(kind, known) or "TObjectPtr" in kind:
            yield f"{kind} is not a Blueprint type"
    names = {name for _, name in parameters}
    for name in names & properties:
        yield f"the parameter {name} shadows a property"
    for name in re.findall(r'(?:AutoCreateRefTerm|WorldContext) = "(\w+)"', specifiers):
        if name not in names:
            yield f"there is no parameter {name}"


def type_faults(macro: str, name: str, heading: str, body: str, known: set[str]) -> Iterator[str]:
    if macro == "UENUM":
        if not (name.startswith("E") and heading == " : uint8"):
            yield "an enum is named E... and is a uint8"
        return
    prefix = "F" if macro == "USTRUCT" else heading.removeprefix(" : public ")[:1]
    if not (name.startswith(prefix) and body.startswith("\tGENERATED_BODY()")):
        yield f"it must be named {prefix}... and open with GENERATED_BODY()"
    members = MEMBER.findall(body)
    if len(members) != len(re.findall(r"UPROPERTY|UFUNCTION", body)):
        yield "a member is not laid out as this check expects"
    named = [re.split(r"\(| = ", declaration)[0].rsplit(" ", 1) for _, _, declaration in members]
    if len({member.lower() for _, member in named}) != len(named):
        yield "two members have one name"
    properties = {member for (sort, _, _), (_, member) in zip(members, named, strict=True) if sort == "UPROPERTY"}
    for (sort, specifiers, declaration), (kind, member) in zip(members, named, strict=True):
        faults = []
        is_exposed = EXPOSING.search(specifiers)
        if is_exposed and 'Category = "' not in specifiers:
            faults.append("it has no category")
        if sort == "UFUNCTION":
            faults += function_faults(specifiers, declaration, properties, known)
        elif re.search(rf"\b{name}\b", kind) and macro == "USTRUCT":
            faults.append("a struct cannot hold itself")
        elif is_exposed and not is_legal(kind, known):
            faults.append(f"{kind} is not a Blueprint type")
        elif re.fullmatch(r"bool|u?int\d+|float|double|FVector(2D)?|FIntPoint|E\w+", kind) and " = " not in declaration:
            faults.append("it has no initial value")
        faults += [
            f"there is no {it}" for it in re.findall(r'EditCondition = "(\w+)"', specifiers) if it not in properties
        ]
        yield from (f"{member}: {fault}" for fault in faults)


def faults(headers: dict[str, str]) -> Iterator[str]:
    every = "".join(headers.values())
    known = {found[2] for found in TYPE.findall(every) if found[0] == "UCLASS" or "BlueprintType" in found[1]}
    known |= {name for name, _ in DELEGATE.findall(every)}
    engine_names = [found[2][1:].lower() for found in TYPE.findall(every)]
    for name in {name for name in engine_names if engine_names.count(name) > 1}:
        yield f"two types are called {name} once their prefixes are gone"
    for file, text in headers.items():
        types, includes = TYPE.findall(text), re.findall(r"^#include [\"<](.*).$", text, re.MULTILINE)
        if len(types) != len(re.findall(r"^U(CLASS|STRUCT|ENUM)", text, re.MULTILINE)):
            yield f"{file}: a type is not laid out as this check expects"
        if types and (includes[-1] != file.replace(".h", ".generated.h") or "#pragma once" not in text):
            yield f"{file}: it needs #pragma once, and its .generated.h as the last include"
        for name, parameters in DELEGATE.findall(text):
            for kind in parameters.split(", ")[1::2]:
                if not is_legal(kind, known):
                    yield f"{file}: {name}: {kind} is not a Blueprint type"
        for macro, _, name, heading, body in types:
            yield from (f"{file}: {name}: {fault}" for fault in type_faults(macro, name, heading, body, known))


def read_headers(folders: list[str]) -> dict[str, str]:
    return {path.name: path.read_text() for folder in folders for path in Path(folder).rglob("*.h")}


def main() -> None:
    headers = read_headers(sys.argv[1:])
    # Each rule must catch a header that was broken for it.
    for file, old, new in [
        ("QuestloomMap.h", "int64 Seed = 0", "uint64 Seed = 0"),
        ("QuestloomMap.h", "int64 Seed = 0", "int64 Seed"),
        ("QuestloomMap.h", "TArray<FQuestloomDoor>", "TArray<TArray<FQuestloomDoor>>"),
        ("QuestloomMap.h", "const FString& RegionName", "FName Kind"),
        ("QuestloomMap.h", "GetEdges", "GetKeys"),
        ("QuestloomMap.h", ', Category = "Questloom|Map"', ""),
        ("QuestloomMap.h", '.generated.h"', '.generated.h"\n#include "CoreMinimal.h"'),
        ("QuestloomTypes.h", "FQuestloomLake", "FQuestloomWorld"),
        ("QuestloomTypes.h", "TArray<FQuestloomReaction>", "TArray<FQuestloomAction>"),
    ]:
        if not list(faults({**headers, file: headers[file].replace(old, new)})):
            sys.exit(f"the check misses {new!r} in place of {old!r}")
    sys.exit("\n".join(faults(headers)) or None)


if __name__ == "__main__":
    main()
