from lifeplan.common.keys import steps, stress
from lifeplan.inputs.kinds import TIME
from lifeplan.study.row import column, key


class EquivalentRow(stress.Stressed, steps.Stepped):
    """Convert between time on an accelerated test and time in use.

    This serves accelerated ageing, shelf-life and HTOL (high-temperature operating life) tests. It
    involves no sample size and no risk: for those, use demonstrate.
    """

    COLUMNS = """
        label use_time test_time actual_use_time acceleration activation_energy q10 use_celsius
        profile_celsius profile_times effective_celsius test_celsius humidity_exponent use_humidity
        test_humidity stress_exponent stress_coefficient use_stress test_stress frequency_exponent
        use_frequency test_frequency usage_factor temperature_factor humidity_factor stress_factor
        frequency_factor duration_step level_step
        use_cycle test_cycle profile_stress stress_unit effective_stress
    """

    use_time: float | None = key(TIME, "the time in use", "87600")
    test_time: float | None = key(TIME, "the time on test", "1000")
    level_step: float | None = steps.level_step()
    actual_use_time: float | None = column("the time in use that the test stands for", "time")
