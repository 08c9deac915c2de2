"""Small faults that can be put into the firmware's source."""
import hashlib
import re
from dataclasses import dataclass

from images import ROOT

# Each is a pattern in a line of code, and what it becomes.
OPERATORS = [
    (r"if \(.*\) (return|continue|break)\b[^;]*;$", ""),  # A guard is deleted.
    (r"^[a-z_][\w:.]*\(.*\);$", ""),  # A call.
    (r"^[a-z_][\w.\[\]]* [-+|&^]?= .*;$", ""),  # An assignment.
    (" == ", " != "), (" != ", " == "), (" && ", " || "), (r" \|\| ", " && "),
    (" < ", " <= "), (" <= ", " < "), (" > ", " >= "), (" >= ", " > "),
    (r" \+ ", " - "), (" - ", " + "),
]

# Guards that could once be deleted with no test failing: a file, some text, and what it becomes.
CHOSEN = [
    ("firmware/kit/input/commands.cpp", "awaiting_frame &= ~leds;", ""),
    ("firmware/kit/input/commands.cpp", "if (modes::commanded()) ", ""),
    ("firmware/kit/modes/modes.cpp", "is_missing(pattern) ? pattern - 1 : pattern", "pattern"),
    ("firmware/kit/input/remote.cpp", " && (key != 0 || user_pattern::frame_count() != 0)", ""),
    ("firmware/kit/storage/settings.cpp", "journal.cancel();", ""),
    ("firmware/kit/storage/settings.cpp", "if (last < get(kPosition)) last = get(kPosition);", ""),
    ("protocol/receiver/receiver.cpp", "abandon_commands_and_keys();  // They", "//"),
    ("firmware/kit/main.cpp", "if (!playing_it) ", ""),
    ("protocol/import/rate_finder.cpp", "pulse_count_ > kMostLowsInAByte * bytes", "false"),
]


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int  # From 1.
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.before}  ->  {self.after or '(nothing)'}"

    def source(self) -> str:
        lines = lines_of(self.file)
        lines[self.line - 1] = self.after
        return "\n".join(lines) + "\n"


def lines_of(file: str) -> list[str]:
    return [line.strip() for line in (ROOT / file).read_text().splitlines()]


def chosen() -> list[Mutant]:
    found = []
    for file, text, replacement in CHOSEN:
        [(number, line)] = [each for each in enumerate(lines_of(file), 1) if text in each[1]]
        found.append(Mutant(file, number, line, line.replace(text, replacement)))
    return found


def mutants_of(file: str) -> list[Mutant]:
    found = []
    for number, line in enumerate(lines_of(file), 1):
        code = line.split("//")[0].rstrip()
        if re.match(r"#|static_assert|(static )?constexpr", code):
            continue
        for pattern, replacement in OPERATORS:
            for match in re.finditer(pattern, code):
                after = code[:match.start()] + replacement + code[match.end():]
                found.append(Mutant(file, number, code, after))
    return found


def shuffled(seed: int) -> list[Mutant]:
    """Every mutant. Each one's place goes by its own text, so other edits keep the order."""
    files = [str(path.relative_to(ROOT)) for folder in ("firmware", "protocol")
             for path in sorted((ROOT / folder).rglob("*.[ch]pp"))]
    return sorted((mutant for file in files for mutant in mutants_of(file)), key=lambda mutant:
                  hashlib.sha256(f"{seed}{mutant.before}{mutant.after}".encode()).digest())
