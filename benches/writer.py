"""Seeded words, names and numbers."""

from itertools import accumulate
from random import Random

BLOCKS = ["core", "alu", "u_fetch", "dcache", "pipe_ex", "lsu", "axi_bridge", "fpu"]
CELLS = ["INV", "BUF", "NAND2", "NOR2", "AOI21", "MUX2", "DFF", "XOR2"]
ACCENTED = ["café", "naïve", "Zürich", "señor", "λόγος", "東京"]


class Writer(Random):
    """Text whose words follow Zipf's law, as those of a language do."""

    def __init__(self, seed: str) -> None:
        super().__init__(seed)
        syllables = [c + v for c in "bcdfghklmnprstvw" for v in ("a", "e", "i", "o", "u", "an", "er", "is")]
        self.vocabulary = ["".join(self.choices(syllables, k=self.randint(1, 4))) for _ in range(5000)]
        self.weights = list(accumulate(1 / rank for rank in range(5, 5005)))

    def words(self, fewest: int, most: int) -> list[str]:
        return self.choices(self.vocabulary, cum_weights=self.weights, k=self.randint(fewest, most))

    def word(self) -> str:
        return self.words(1, 1)[0]

    def phrase(self, most: int = 4) -> str:
        return " ".join(self.words(2, most))

    def sentence(self) -> str:
        return ", ".join(self.phrase(9) for _ in range(self.randint(1, 3))).capitalize() + "."

    def paragraph(self) -> str:
        return " ".join(self.sentence() for _ in range(self.randint(2, 5)))

    def name(self) -> str:
        return self.phrase(2).title() if self.random() < 0.97 else self.choice(ACCENTED)

    def price(self) -> float:
        return round(self.lognormvariate(3, 1), 2)

    def instance(self) -> str:
        return "/".join(["top", *(f"{self.choice(BLOCKS)}{self.randrange(4)}" for _ in range(self.randint(1, 3)))])

    def url(self) -> str:
        query = f"?{self.word()}={self.randrange(1000)}&q={self.word()}%20{self.word()}" * (self.random() < 0.4)
        return f"https://www.{self.word()}.example/{'/'.join(self.words(1, 4))}.html{query}"
