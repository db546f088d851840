from xml.etree import ElementTree

import pytest

from lifeplan.output.plots import images
from tests.helpers import PLANS, refused, run


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "texts"),
    [
        (f"optimize {PLANS}/receiver.toml", ["items on test", "179 items, cost"]),
        (
            "survival --theta 10 --mission-time 5 --variance 0.001 --n 200",
            ["duration (time units)", "200 items"],
        ),
        (f"grouped {PLANS}/valve-inspections.toml", ["95 items"]),
        (
            "replacement --failures 9 --scale-exponent 0.5 --cost-ratio 0.01",
            ["with replacement", "n = 67", "n = 59"],
        ),
        (
            f"accept {PLANS}/pump-acceptance.toml",
            ["true mean life (hours)", "good: rejected 8.98", "bad: accepted 10%"],
        ),
        (f"accept {PLANS}/pass-example-1.toml", ["power", "alpha = 0.05"]),
        (
            f"demonstrate {PLANS}/controller-demonstration.toml",
            ["probability of acceptance", "failures = 3"],
        ),
        ("demonstrate --reliability 0.9 --failures 0 --n '5 to 50 by 5'", ["Confidence against n"]),
        (f"sequential {PLANS}/pump-sequential.toml", ["accept", "reject", "this test", "continue"]),
        (f"percentile {PLANS}/bearing-b10.toml", ["115 items, cost"]),
        (f"accelerated {PLANS}/adhesive-bond.toml", ["B10 life", "159 at 91.", "temperature (C)"]),
        (f"compare {PLANS}/new-supplier.toml", ["true ratio", "90%"]),
        (f"bayes {PLANS}/draper-guttman.toml", ["prior", "stop_at = 5: posterior", "95%: 1077"]),
        (f"estimate {PLANS}/fans.toml", ["observed", "theta = ", "time (hours)"]),
        (f"estimate {PLANS}/valve-results.toml", ["observed", "fitted, theta"]),
        ("estimate --failures 7 --total-time 920", ["theta = 131.43", "confidence limits"]),
    ],
)
def test_each_command_draws_its_picture(tmp_path, line, texts):
    assert run(line, "--plot", tmp_path / "p.svg") == run(line)
    drawn = " ".join(ElementTree.parse(tmp_path / "p.svg").getroot().itertext())
    assert [text for text in texts if text not in drawn] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<?xml")]
)
def test_kinds_of_file_with_a_title_that_is_not_mathematics(tmp_path, suffix, start):
    path = tmp_path / f"p.{suffix}"
    assert (
        run("optimize", PLANS / "receiver.toml", "--title", r"$5 \frac{ or $6", "--plot", path).code
        == 0
    )
    assert path.read_bytes().startswith(start)


def test_what_cannot_be_drawn_gets_a_message(tmp_path, monkeypatch):
    path = tmp_path / "p.png"
    assert "135 plans" in refused("optimize", PLANS / "yun-table-1.toml", "--plot", path)
    assert ".png, .svg or .pdf" in refused(
        "optimize", PLANS / "receiver.toml", "--plot", tmp_path / "p.gif"
    )
    assert "not drawn" in run("optimize", PLANS / "receiver.toml", "--n", 5, "--plot", path).err
    monkeypatch.setattr(images, "find_spec", lambda _name: None)
    assert "pip install matplotlib" in refused("optimize", PLANS / "receiver.toml", "--plot", path)
    assert not path.exists()
