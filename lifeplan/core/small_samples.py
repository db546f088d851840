"""Where a large-sample bound is over 10% from the true variance."""


def survival_bound_is_doubtful(failures: float, u: float) -> bool:
    return failures < 30


def grouped_bound_is_doubtful(failures: float) -> bool:
    return failures < 30
