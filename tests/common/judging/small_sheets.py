"""Write a result sheet in one line, and have it judged."""

from tests.helpers import refused, run


def sheet(text, heading="Hours,Status"):
    """ "2*400,S 100,F" is two rows of 400,S and one of 100,F."""
    rows = [heading]
    for group in text.split():
        count, _, row = group.rpartition("*")
        rows += [row.replace("_", " ")] * int(count or 1)
    return "\n".join(rows) + "\n"


def judged(line, text, heading="Hours,Status"):
    result = run(f"{line} --data - --format json", stdin=sheet(text, heading))
    assert result.code == 0, result.err
    return result.json[0]


def asked(line, text, heading="Hours,Status"):
    return refused(f"{line} --data -", stdin=sheet(text, heading))
