"""Find fonts for a plot whose text has letters that Matplotlib's own font lacks."""

from lifeplan.output.destination import warn

_DEFAULT = "DejaVu Sans"


def families_for(text: str) -> list[str]:
    """List the font families to try in turn, and warn of any letter that none of them has."""
    if text.isascii():
        return [_DEFAULT]
    from matplotlib import font_manager

    missing, families = {letter for letter in text if letter.isprintable()}, []
    # A font such as "Last Resort" has a box for every letter.
    fonts = [font for font in font_manager.fontManager.ttflist if "resort" not in font.name.lower()]
    for font in sorted(fonts, key=lambda font: (font.name != _DEFAULT, font.name, font.fname)):
        if font.name not in families and (drawn := missing & _letters_in(font.fname)):
            families.append(font.name)
            missing -= drawn
        if not missing:
            return families
    warn(
        f"Warning: no font here has the letters {''.join(sorted(missing)[:10])}, so the plot shows "
        "boxes for them. Install a font such as Noto Sans CJK, or save the plot as SVG."
    )
    return families or [_DEFAULT]


def _letters_in(path: str) -> set[str]:
    from matplotlib import ft2font

    try:
        return set(map(chr, ft2font.FT2Font(path).get_charmap()))
    except (OSError, RuntimeError):
        return set()
