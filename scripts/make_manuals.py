#!/usr/bin/env python3
"""Turn a command's --help text into its man page and its bash and zsh completions.

usage: make_manuals.py VERSION HELP METHODS_JSON MAN BASH ZSH
"""
import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path

ENTRY = re.compile(r"  (\S.*?)  +(\S.*)")
OPTION = re.compile(r"(?:-\w, )?(--[\w-]+)(?: (\S+))?")
FAMILIES = "theta: taylor: ssprk2: rkc1: rkc2: rkl1: rkl2: gauss: radau2a: ab2 ab3 am3 bdf2 bdf3"
OPERATORS = "cd2 cd4 cd6 upwind1 upwind2 upwind3 upwind5 pade4 compact6 spectral dg: offsets:"


@dataclass
class Option:
    flag: str
    value: str
    meaning: str


def read_options(text: str) -> list[Option]:
    options = []
    for line in text.splitlines():
        entry = ENTRY.fullmatch(line)
        option = OPTION.fullmatch(entry[1]) if entry else None
        if entry and option:
            options.append(Option(option[1], option[2] or "", entry[2]))
        elif line.startswith("  --"):
            options += [Option(flag, "VALUE", "as in cfl") for flag in re.findall(r"--\w+", line)]
    return options


def roff(words: str) -> str:
    escaped = words.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return r"\&" + re.sub(r"[^ -~]", lambda found: rf"\[u{ord(found[0]):04X}]", escaped)


def man_page(text: str, version: str) -> str:
    title, *lines = text.splitlines()
    name, purpose = title.split(": ", 1)
    page = [f'.TH {name.upper()} 1 "" "stabkit {version}"', ".SH NAME", rf"{name} \- {purpose}"]
    for line in filter(None, lines):
        entry = ENTRY.fullmatch(line)
        if line.endswith(":") and not line.startswith(" "):
            page.append(".SH " + roff(line[:-1].upper().replace("USAGE", "SYNOPSIS")))
        elif entry:
            page += [".TP", rf"\fB{roff(entry[1])}\fR", roff(entry[2])]
        elif line.startswith("  ") and not line.startswith("   "):
            page += [".na", roff(line.strip()), ".br", ".ad"]
        else:
            page.append(roff(line.strip()))
    others = ", ".join(f"{other}(1)" for other in ("cfl", "stabplot", "stabrun") if other != name)
    return "\n".join(page + [".SH SEE ALSO", others, ""])


def choices(option: Option, schemes: str) -> str:
    if "|" in option.value:
        return option.value.replace("|", " ")
    return {"--scheme": schemes, "--space": OPERATORS, "--space2": OPERATORS}.get(option.flag, "")


def bash_completion(name: str, options: list[Option], schemes: str, arguments: str) -> str:
    cases = "".join(f"    {option.flag}) words='{choices(option, schemes)}' ;;\n"
                    for option in options if option.value)
    flags = " ".join(option.flag for option in options)
    return (f"_{name}() {{\n  local words\n  case $3 in\n{cases}    -o) ;;\n"
            f"    *) if [[ $2 == -* ]]; then words='{flags}'; else words='{arguments}'; fi ;;\n"
            '  esac\n  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")\n'
            f"}}\ncomplete -o default -F _{name} {name}\n")


def zsh_action(words: str) -> str:
    if not words:
        return "_files"
    return f"{{compadd {words}; _files}}".replace(":", r"\:")


def zsh_completion(name: str, options: list[Option], schemes: str, arguments: str) -> str:
    specs = [f"*:argument:{zsh_action(arguments)}"] if arguments else []
    for option in options:
        meaning = re.sub(r"[][:\\]", lambda found: "\\" + found[0], option.meaning)
        value = f":value:{zsh_action(choices(option, schemes))}" if option.value else ""
        specs.append(f"{'*' if option.flag == '--set' else ''}{option.flag}[{meaning}]{value}")
    quoted = ("'" + spec.replace("'", r"'\''") + "'" for spec in specs)
    return f"#compdef {name}\n_arguments \\\n  " + " \\\n  ".join(quoted) + "\n"


def main(version: str, help_file: str, methods: str, man: str, bash: str, zsh: str) -> None:
    text = Path(help_file).read_text(encoding="utf-8")
    name = Path(help_file).stem
    catalogue = json.loads(Path(methods).read_text(encoding="utf-8"))
    schemes = " ".join([*(method["names"][0] for method in catalogue), FAMILIES])
    problems = " ".join(re.findall(r"^  ([a-z-]+)  ", text, re.MULTILINE))
    arguments = schemes if name == "stabplot" else problems
    options = read_options(text)
    Path(man).write_text(man_page(text, version), encoding="utf-8")
    Path(bash).write_text(bash_completion(name, options, schemes, arguments), encoding="utf-8")
    Path(zsh).write_text(zsh_completion(name, options, schemes, arguments), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
