"""The one family of exceptions."""


class LifeplanError(Exception):
    """Base of everything that lifeplan raises on purpose."""


class InputError(LifeplanError, ValueError):
    """Bad input. Each of `faults` says where it is and how to mend it."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)

    def at(self, place: str) -> "InputError":
        """The same faults, each led by the place where it was found."""
        return InputError(*(f"{place}: {fault}" if place else fault for fault in self.faults))


class KeyMixError(InputError):
    """Too many or too few keys. The command adds the combinations that work."""


class NoResultsError(InputError):
    """A sheet that has nothing filled in. For a leg of a programme, the test only continues."""


class Infeasible(LifeplanError):
    """Sound input that no plan can meet. It becomes a `row`, which has any columns still known."""

    def __init__(self, reason: str, row: object = None) -> None:
        super().__init__(reason)
        self.row = row


class LifeplanWarning(UserWarning):
    """What the command line would print as a warning, such as a doubtful file or a deviation."""


def missing_extra(job: str, package: str, extra: str) -> InputError:
    """Make the error that says which optional package a job needs."""
    return InputError(
        f"{job} needs {package}. Install it with: pip install {package} (or, from the lifeplan "
        f"folder, pip install '.[{extra}]')."
    )
