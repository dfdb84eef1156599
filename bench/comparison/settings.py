"""What the command line chose for one work."""

from dataclasses import dataclass
from typing import Optional


@dataclass(frozen=True)
class Settings:
    repeats: int
    limit: float
    patience: float
    scale: float
    prepare: bool
    data: Optional[str]
    variables: int

    def rows(self, full: int) -> int:
        return max(1000, round(full * self.scale))
