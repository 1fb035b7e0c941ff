#!/usr/bin/env python3
"""Write CPython's answers for random patterns and sizes to globs.tsv and sizes.tsv, here."""
import fnmatch
import random
import tracemalloc

rng = random.Random(1)
with open("globs.tsv", "w", encoding="utf-8") as out:
    for _ in range(400):
        pattern = "".join(rng.choices(["*", "?", "[", "[", "]", "]", "!", "-", "^", "\\", "a", "c", "/", "\U0001F600"], k=rng.randrange(1, 8)))
        texts = {"".join(rng.choices("[]!-^\\abc/\U0001F600", k=rng.randrange(1, 5))) for _ in range(3000)} | {pattern}
        for answer in (True, False):
            for text in [t for t in sorted(texts, key=lambda t: (len(t), t)) if fnmatch.fnmatchcase(t, pattern) == answer][:2]:
                out.write(f"{pattern}\t{text}\t{str(answer).lower()}\n")
with open("sizes.tsv", "w", encoding="utf-8") as out:
    for _ in range(300):
        edge = rng.choice([10 * 1024, 99.95 * 1024, 10.25 * 1024, 100.5 * 1024, 10239.5 * 1024, 101.5 * 1024])
        size = min(int(edge * 1024 ** rng.randrange(6)) + rng.choice([-1, 0, 1]), 2**63 - 1)
        count = rng.choice([1, 2, 3, 1024, 10**9 + 7])
        text = tracemalloc._format_size
        out.write(f"{size}\t{count}\t{text(size, True)}\t{text(-size, True)}\t{text(size / count, False)}\n")
