"""The data of the sweep: seeded items, by alphabet and by shape."""

from random import Random
from string import ascii_lowercase

LATIN = ascii_lowercase * 3 + "ABCDEFGH0123456789_"


def characters(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


ALPHABETS = {
    "ascii": LATIN,
    "accents": LATIN + "áäçèéíñöüßÉÖ",
    "cyrillic": characters(0x430, 0x44F) * 3 + characters(0x410, 0x417),
    "cjk": characters(0x4E00, 0x5DFF),
    "emoji": LATIN + characters(0x1F600, 0x1F60B),
    # A script gets these as byte arrays. A newline would end the item.
    "bytes": characters(0, 0xFF).replace("\n", ""),
}
# The number of items, and the characters in each.
SHAPES = {"1x8": (1, 8), "70x8": (70, 8), "2kx8": (2_000, 8), "100x300": (100, 300), "10x10k": (10, 10_000)}
DATA = [f"{alphabet}/{shape}" for alphabet in ALPHABETS for shape in SHAPES]
# For a case that uses only the number of items.
SIZES_OF_ASCII = ["ascii/1x8", "ascii/70x8", "ascii/2kx8"]
MILLION = "ascii/1Mx8"


def items(data: str) -> str:
    """One a line."""
    alphabet, shape = data.split("/")
    count, length = (1_000_000, 8) if data == MILLION else SHAPES[shape]
    text = "".join(Random(data).choices(ALPHABETS[alphabet], k=count * length))
    return "\n".join(text[start : start + length] for start in range(0, len(text), length))
