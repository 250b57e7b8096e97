"""Records what the released headers declare, and checks installed headers against that record.

The record, released/headers.txt, has a section for each header. Its lines are tab-separated:
    include   HEADER
    macro     NAME
    name      SCOPE  NAME                          anything declared in a namespace
    type      SCOPE  NAME                          a type within a class
    value     SCOPE  NAME  TYPE                    a variable, field or enumerator
    function  SCOPE  NAME  KIND  RESULT  PARAMETER...   a parameter that ends in "=" has a default
"""

import json
import os
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from programs import SNAPSHOTS, Incompatible, require_none, run

Record = dict[str, list[list[str]]]
Node = dict[str, Any]

INCLUDE = re.compile(r'^#include (?:"(.+)"|(<.+>))', re.MULTILINE)
TYPES = {"CXXRecordDecl", "EnumDecl", "TypeAliasDecl", "ClassTemplateDecl", "TypeAliasTemplateDecl"}
FUNCTIONS = {"FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl"}


def includes_of(header: Path) -> list[str]:
    """The project's headers by their path, and others in angle brackets."""
    return [ours or other for ours, other in INCLUDE.findall(header.read_text())]


def reachable(start: str, includes: dict[str, list[str]]) -> set[str]:
    found, waiting = set(), [start]
    while waiting:
        if (header := waiting.pop()) not in found:
            found.add(header)
            waiting += includes.get(header, [])
    return found


def installed_includes(folder: Path) -> dict[str, list[str]]:
    return {str(path.relative_to(folder)): includes_of(path) for path in sorted(folder.rglob("*.h"))}


def compile_flags(folder: Path) -> list[str]:
    libraries = run("pkg-config", "--cflags", "eigen3", "fmt", "libavformat", "pugixml").stdout.split()
    return ["-std=c++20", f"-I{folder}", *libraries]


# Recording

def split_function_type(spelling: str) -> tuple[str, str]:
    """The result and the qualifiers in a type such as "std::function<void ()> (int) const"."""
    end, depth = spelling.rindex(")"), 0
    for start in range(end, -1, -1):
        depth += {")": 1, "(": -1}.get(spelling[start], 0)
        if depth == 0:
            return spelling[:start].strip(), spelling[end + 1:]
    raise ValueError(spelling)


def declarations(node: Node, scope: str, nested: dict[str, str] | None = None) -> Iterator[list[str]]:
    """The public declarations in a node of Clang's syntax tree. Within a class, `nested` has its types' full names."""
    kind, name, inner = node["kind"], node.get("name"), node.get("inner", [])
    if not name or node.get("isImplicit") or node.get("explicitlyDeleted") or "parentDeclContextId" in node:
        return

    def spelled(spelling: str) -> str:
        return re.sub(r"(?<![:\w])\w+", lambda word: (nested or {}).get(word[0], word[0]), spelling)

    if kind == "NamespaceDecl":
        for child in inner:
            yield from declarations(child, f"{scope}::{name}")
        return
    if nested is None:
        yield ["name", scope, name]
    elif kind in TYPES:
        yield ["type", scope, name]
    if kind == "CXXRecordDecl":
        types = (nested or {}) | {child["name"]: f"{scope}::{name}::{child['name']}" for child in inner
                                  if child["kind"] in TYPES and "name" in child and not child.get("isImplicit")}
        public = node["tagUsed"] != "class"
        for child in inner:
            if child["kind"] == "AccessSpecDecl":
                public = child["access"] == "public"
            elif public and not (child["kind"] == "CXXConstructorDecl" and node["definitionData"].get("isAbstract")):
                yield from declarations(child, f"{scope}::{name}", types)
    elif kind == "EnumDecl":
        yield from (["value", f"{scope}::{name}", child["name"], f"{scope}::{name}"] for child in inner
                    if child["kind"] == "EnumConstantDecl")
    elif kind in ("VarDecl", "FieldDecl"):
        # Clang spells a std::array whose arguments were deduced in a way that does not compile.
        deduced = "sizeof..." in node["type"]["qualType"]
        yield ["value", scope, name, spelled(node["type"]["desugaredQualType" if deduced else "qualType"])]
    elif kind in FUNCTIONS and not node.get("explicitlyDefaulted") and not any(
            child["kind"] == "TemplateArgument" for child in inner):
        result, qualifiers = split_function_type(node["type"]["qualType"])
        if kind == "CXXConstructorDecl":
            how = "constructor"
        elif nested is None or node.get("storageClass") == "static":
            how = "free"
        else:
            how = ("virtual" if node.get("virtual") else "member") + (" const" if "const" in qualifiers else "")
        yield ["function", scope, name, how, spelled(result),
               *(spelled(child["type"]["qualType"]) + "=" * ("init" in child) for child in inner
                 if child["kind"] == "ParmVarDecl")]


def record(folder: Path) -> None:
    includes = installed_includes(folder)
    lines = {header: [["include", other] for other in others] +
             [["macro", name] for name in re.findall(r"^#define (\w+)", (folder / header).read_text(), re.MULTILINE)]
             for header, others in includes.items()}
    tree = run("clang++", *compile_flags(folder), "-fsyntax-only", "-Xclang", "-ast-dump=json", "-Xclang",
               "-ast-dump-filter=fogscope", "-xc++", "-", given="".join(f"#include <{h}>\n" for h in includes)).stdout
    for text in re.findall(r"^\{$.*?^\}$", tree, re.MULTILINE | re.DOTALL):
        node = json.loads(text)
        if node["kind"] == "NamespaceDecl":
            header = str(Path(node["loc"]["file"]).relative_to(folder))
            lines[header] += [line for child in node.get("inner", []) for line in declarations(child, "fogscope")]
    with (SNAPSHOTS / "headers.txt").open("w") as file:
        for header, entries in lines.items():
            print(f"[{header}]", *dict.fromkeys("\t".join(entry) for entry in entries), sep="\n", file=file)


# Checking

def read_record() -> Record:
    parts = re.split(r"^\[(.+)\]\n", (SNAPSHOTS / "headers.txt").read_text(), flags=re.MULTILINE)
    return {header: [line.split("\t") for line in text.splitlines()] for header, text in zip(parts[1::2], parts[2::2])}


def use_of_names(lines: list[list[str]]) -> str:
    uses = [f"namespace in_{line[1].replace('::', '_')} {{ using {line[1]}::{line[2]}; }}"
            for line in lines if line[0] == "name"]
    uses += [f"#ifndef {line[1]}\n#error {line[1]} is not defined\n#endif" for line in lines if line[0] == "macro"]
    return "\n".join(dict.fromkeys(uses)) + "\n"


def choose_precompiled(needs: list[frozenset[str]], count: int = 8) -> list[frozenset[str]]:
    """The sets of library headers that save most parsing if each file takes the largest set that it includes itself."""
    chosen: list[frozenset[str]] = []

    def saving(sets: list[frozenset[str]]) -> int:
        return sum(max((len(each) for each in sets if each <= need), default=0) for need in needs)

    for _ in range(count):
        chosen.append(max(sorted(set(needs), key=sorted), key=lambda candidate: saving([*chosen, candidate])))
    return sorted(set(chosen), key=len, reverse=True)


def check_each_alone(folder: Path, compiler: str, scratch: Path) -> None:
    """Compiles each installed header alone. A released one must give its names, and those of what it included."""
    released, includes = read_record(), installed_includes(folder)
    old_includes = {header: [line[1] for line in lines if line[0] == "include"] for header, lines in released.items()}
    require_none([f"{header} is not installed." for header in released if header not in includes] +
                 [f"{header} includes {other}, which is not installed." for header, others in includes.items()
                  for other in others if not other.startswith("<") and other not in includes])
    needs = {header: frozenset(other for other in reachable(header, includes) if other.startswith("<"))
             for header in includes}
    problems = [f"{header} no longer includes {other}. Add that to its line in packaging/released/headers.txt."
                for header in released for other in sorted(reachable(header, old_includes) - needs[header])
                if other.startswith("<")]

    # A file only gets precompiled headers that it includes anyway, so they cannot hide a missing #include.
    flags = compile_flags(folder)
    precompiled = {each: scratch / f"libraries{i}.h" for i, each in enumerate(choose_precompiled([*needs.values()]))}

    def precompile(libraries: frozenset[str]) -> None:
        precompiled[libraries].write_text("".join(f"#include {library}\n" for library in sorted(libraries)))
        run(compiler, *flags, "-xc++-header", precompiled[libraries], "-o", f"{precompiled[libraries]}.gch")

    def problem_with(header: str) -> str:
        lines = [line for other in sorted(reachable(header, old_includes)) for line in released.get(other, [])]
        usable = [f"--include={path}" for libraries, path in precompiled.items() if libraries <= needs[header]]
        try:
            run(compiler, *flags, *usable[:1], "-fsyntax-only", "-xc++", "-",
                given=f"#include <{header}>\n{use_of_names(lines)}")
        except Incompatible as failure:
            return f"{header}: " + "\n    ".join(str(failure).splitlines()[1:6])
        return ""

    # A header that a released one forwards to, as the first thing that it does, is compiled alone by that one's check.
    covered = {includes[header][0] for header in released
               if includes[header] and "namespace" not in (folder / header).read_text()}
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        list(pool.map(precompile, precompiled))
        problems += filter(None, pool.map(problem_with, [h for h in includes if h in released or h not in covered]))
    require_none(problems)


def use_of_declaration(line: list[str]) -> Iterator[str]:
    kind, scope, name, *rest = line
    if kind == "type":
        yield f"[[maybe_unused]] {scope}::{name}* pointer;"
    elif kind == "value":
        yield f"static_assert(std::is_same_v<decltype({scope}::{name}), {rest[0]}>);"
    elif kind == "function":
        how, result, *parameters = rest
        types, const = [parameter.removesuffix("=") for parameter in parameters], "const" * how.endswith("const")
        if how.startswith("virtual"):
            # A plugin overrides it, so not even a parameter with a default may be added.
            yield f"(void)static_cast<{result} ({scope}::*)({', '.join(types)}) {const}>(&{scope}::{name});"
        callee = {"constructor": scope, "free": f"{scope}::{name}"}.get(how, f"made<{const} {scope}&>().{name}")
        for count in sorted({len(types), sum(not parameter.endswith("=") for parameter in parameters)}):
            call = f"{callee}({', '.join(f'made<{each}>()' for each in types[:count])})"
            yield f"(void){call};"
            if how != "constructor":
                yield f"static_assert(std::is_same_v<decltype({call}), {result}>);"


def program_using_everything() -> str:
    """A program that compiles only if each released declaration has its type, and links only if each is defined."""
    released = read_record()
    namespaces = {line[1] for lines in released.values() for line in lines if line[0] == "name"}
    text = [f"#include <{header}>" for header in released]
    text += ["template <typename T> T made() { throw 0; }", "int main() {}"]
    declared = [line for lines in released.values() for line in lines if line[0] in ("type", "value", "function")]
    for i, line in enumerate(declared):
        namespace = max((each for each in namespaces if f"{line[1]}::".startswith(f"{each}::")), key=len)
        text.append(f"namespace {namespace} {{ void use{i}() {{ {' '.join(use_of_declaration(line))} }} }}")
    return "\n".join(text) + "\n"
