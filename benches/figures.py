"""What was measured, and the file that keeps it, so that single rows can be measured again."""

import json
from dataclasses import asdict
from pathlib import Path

from measure import Result
from rows import GROUPS, Row

# For each row, what each library did.
Figures = dict[Row, dict[str, Result]]
ALL_ROWS = list(dict.fromkeys(row for group in GROUPS for row in group.rows))


def load(path: Path) -> Figures:
    kept = json.loads(path.read_text()) if path.exists() else {}
    return {
        row: {name: Result(**result) for name, result in kept[row.name].items()} for row in ALL_ROWS if row.name in kept
    }


def save(path: Path, figures: Figures) -> None:
    kept = {row.name: {name: asdict(result) for name, result in results.items()} for row, results in figures.items()}
    path.write_text(json.dumps(kept))
