"""The size of a test, as a file's titles and comments or the user's keys give it."""

import re
from typing import NamedTuple

import numpy as np

from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs import units, vocabulary
from lifeplan.inputs.data.ambiguity.rivals import ITEMS, TIME, layout
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.words import finder, folded

_GROUPING = re.compile(r"(?<=\d)[,.' ](?=\d{3}\b)")
_FRACTION = re.compile(r"\d+[.,]\d+")


_MOST_TITLES = 220


class Size(NamedTuple):
    """The items and the duration that a file's titles speak of."""

    n: int | None
    duration: float | None


def stated_size(reader: SheetReader) -> Size:
    """Find the size in titles such as "20 units on test for 1000 h" and "Sample size: 20"."""
    text = folded(_FRACTION.sub("", _GROUPING.sub("", _title_text(reader))))
    items = finder(vocabulary.TESTED_ITEMS).pattern
    sizes = finder(vocabulary.SIZES).pattern
    found = re.findall(rf"\b(\d{{1,7}}) ?(?:[a-z]+ )?(?:{items})|(?:{sizes}) (\d{{1,7}})\b", text)
    durations = [
        float(int(number) * factor)
        for number, word in re.findall(r"\b(\d{1,9}) ?([^\W\d]+)", text)
        if units.unit_named(word) and (factor := units.conversion(word, reader.unit or word))
    ]
    n = max((int(before or after) for before, after in found), default=0)
    return Size(n or None, durations[0] if len(durations) == 1 else None)


def _title_text(reader: SheetReader) -> str:
    return " ; ".join(title.text[:300] for title in reader.table.titles[:_MOST_TITLES])


def with_unlisted_items(reader: SheetReader, lives: Lives) -> Lives:
    """Add the items that are not listed, which `n` and `duration` say survived."""
    options = reader.options
    sample = lives.sample
    if options.n is None and not options.layout:
        _try_stated_size(reader, sample)
    if options.n is None or options.replacement is not None or options.n == sample.items:
        return lives
    if options.n < sample.items:
        raise reader.fault(f"it lists {sample.items} items, but n is {options.n}. Correct n.")
    if not options.duration:
        unlisted = Alternative({"duration": TIME}, "the items that are not listed ran that long")
        raise reader.ask(f"it lists {sample.items} of the {options.n} items.", unlisted)
    if sample.lower.max() > options.duration:
        raise reader.fault("a row's time is after duration. Correct one of them.")
    assert lives.rows is not None
    others = options.n - sample.items
    reader.remarks.append(f"The {others} items that are not listed survived for duration.")
    whole = Sample(
        np.append(sample.lower, options.duration),
        np.append(sample.upper, np.inf),
        np.append(sample.count, others),
        np.append(sample.mode, NO_MODE),
        sample.mode_names,
        None if sample.entry is None else np.append(sample.entry, 0.0),
    )
    return Lives(whole, lives.layout, np.append(lives.rows, -1), whole.count, notes=lives.notes)


def _try_stated_size(reader: SheetReader, sample: Sample) -> None:
    n, duration = stated_size(reader)
    says_so = finder(vocabulary.FAILURES_ONLY).search(folded(_title_text(reader)))
    if (n or 0) > sample.items or (says_so and sample.failed.all() and not n):
        end = duration or (TIME if sample.failed.all() else float(sample.lower.max()))
        name = "intervals" if sample.grouped.any() else "lifetimes"
        stated = f"{n} items" if n else "failures only"
        reader.assume(
            f"its title speaks of {stated}, and it lists {sample.items}.",
            Alternative({"layout": name}, "only the items listed were tested"),
            Alternative({"n": n or ITEMS, "duration": end}, "the other items survived"),
            layout("chamber", n=n or ITEMS),
            always=True,
        )
