"""Pipes that close early, files that must not be lost, and Windows as its manuals describe it."""

import errno
import io
import logging
import os
import sys

import pytest

from lifeplan.cli import cli, main
from lifeplan.output import destination, formats
from lifeplan.output.blocks import Paragraph
from tests.helpers import PLANS, refused, run, run_process


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs poll")
@pytest.mark.parametrize(
    ("alpha", "theta0", "code"),
    [
        ("0.1 0.2", "1.5 to 2.5 by 0.001", 0),
        ("0.1 0.95", "1.5 to 2.5 by 0.001", 2),
        ("0.1 0.95 0.2", "1.5 to 2.5 by 0.00001", 2),
        ("0.1", "3 to 1.5 by -0.00001 0.9", 2),
    ],
)
def test_a_closed_pipe_does_not_hide_bad_input_late_in_a_sweep(alpha, theta0, code):
    reader, writer = os.pipe()
    os.close(reader)
    line = f"sequential --alpha '{alpha}' --beta 0.1 --theta1 1 --theta0 '{theta0}'"
    assert run_process(f"{line} --format csv", stdout=writer).code == code
    os.close(writer)


@pytest.mark.parametrize("tool", ["demonstrate", "report"])
def test_the_plans_own_data_are_not_overwritten_when_a_flag_overrides_them(tool, write):
    own, other = (write(name, "Hours,Status\n900,S\n") for name in ("own.csv", "other.csv"))
    plan = write("plan.toml", '[demonstrate]\ntheta = 9\nconfidence = 0.9\nn = 1\ndata = "own.csv"')
    assert "not overwritten" in refused(f"{tool} {plan} --data {other} -o {own}")


def test_the_null_device_of_windows_is_a_terminal_with_no_size(monkeypatch, tmp_path):
    def no_size(_):
        raise OSError(errno.EBADF, "The handle is invalid")

    with open(tmp_path / "NUL", "w") as device:
        monkeypatch.setattr(device, "isatty", lambda: True)
        monkeypatch.setattr(sys, "stdout", device)
        monkeypatch.setattr(os, "get_terminal_size", no_size)
        formats.send_table(None, None, [Paragraph("done")])
    assert "done" in (tmp_path / "NUL").read_text()


def test_a_closed_pipe_on_windows_is_no_fault(monkeypatch):
    class Closed(io.BytesIO):
        def write(self, _):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Closed()))
    with pytest.raises(destination.InputError):
        destination.send(None, [b"rows"])
    monkeypatch.setattr(sys, "platform", "win32")
    destination.send(None, [b"rows"])


def test_on_windows_a_star_is_a_pattern_only_among_the_plans_to_check(monkeypatch):
    calls = []
    with monkeypatch.context() as patch:
        patch.setattr(cli, "main", lambda **settings: calls.append(settings))
        patch.setattr("lifeplan.cli.start_up.tune", lambda: None)
        patch.setattr("gc.freeze", lambda: None)
        main()
    assert calls[0]["windows_expand_args"] is False
    run("check", PLANS / "receiver.toml")  # so that everything is imported as on this system
    monkeypatch.setattr("lifeplan.cli.check.sys", type("Windows", (), {"platform": "win32"}))
    assert "2 passed" in run("check", PLANS / "pump*.toml").out


@pytest.mark.slow
def test_letters_that_no_font_has_are_warned_of(tmp_path, monkeypatch):
    from matplotlib import font_manager

    own = [font for font in font_manager.fontManager.ttflist if font.name == "DejaVu Sans"]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", own)
    line = f"{PLANS}/receiver.toml --plot {tmp_path}/plot"
    assert "no font here has the letters 命寿" in run(f"{line}.png --title 寿命").err
    assert run(f"{line}.svg --title 寿命").err == run(f"{line}.png --title Prüfung").err == ""


def test_a_letter_that_only_another_font_has_is_drawn_in_that():
    from lifeplan.output.plots.fonts import families_for

    assert len(families_for("a \u2a00 \U0001d49c")) == 2  # in Matplotlib's fonts for mathematics


def test_drawing_leaves_the_callers_settings_alone(tmp_path):
    import matplotlib

    with matplotlib.rc_context({"lines.linewidth": 7, "backend": "pdf"}):
        before = dict(matplotlib.rcParams), logging.getLogger("matplotlib").level
        assert run(f"{PLANS}/receiver.toml --plot {tmp_path}/plot.png").code == 0
        assert (dict(matplotlib.rcParams), logging.getLogger("matplotlib").level) == before
