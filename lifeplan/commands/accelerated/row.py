from lifeplan.common.fitting import fits
from lifeplan.common.keys import steps, stress
from lifeplan.common.precision.percentiles import ForPercentile
from lifeplan.inputs.kinds import ITEMS, Choice, ListOf, Number, Temperature
from lifeplan.study.row import column, key


class AcceleratedRow(ForPercentile):
    """Plan an accelerated life test (ALT): the stress levels, and the sample size at each.

    The test estimates a B-life in use. The plan rests on planning values for the life in use, as in
    lifeplan percentile, and on a law: activation_energy with use_celsius and test_celsius, or
    stress_exponent with use_stress and test_stress.
    """

    COLUMNS = """
        label distribution shape scale sigma median theta known_times known_shares share factor
        margin budget confidence cost_time cost_item max_n max_duration life n duration cost
        actual_factor actual_margin log_std_error expected_failures p_no_estimate activation_energy
        use_celsius test_celsius stress_exponent use_stress test_stress design middle_share levels
        items low_level middle_level high_level n_low n_middle n_high failures_low failures_middle
        failures_high acceleration
        assurance min_failures actual_assurance factor_if_longer data decision failures_seen
        life_estimate life_lower life_upper achieved_factor achieved_margin deviations
        duration_step level_step shape_estimate shape_lower shape_upper sigma_estimate sigma_lower
        sigma_upper activation_energy_estimate activation_energy_lower activation_energy_upper
        stress_exponent_estimate stress_exponent_lower stress_exponent_upper
        pass_if to_review
    """
    POSITIONAL = "activation_energy", "acceleration"

    activation_energy: float | None = stress.activation_energy()
    use_celsius: float | None = stress.use_celsius()
    test_celsius: float | None = stress.test_celsius("the highest temperature allowed")
    stress_exponent: float | None = stress.stress_exponent()
    use_stress: float | None = stress.use_stress()
    test_stress: float | None = stress.test_stress("the highest voltage or load allowed")
    design: str | None = key(
        Choice("compromise", "optimum"),
        "compromise has three levels, and can check the law; optimum has the best two",
        default="compromise",
        section="test",
    )
    middle_share: float | None = key(
        Number(below=0.9, percent=True),
        "share of the items at the middle level",
        default=0.2,
        style="chance",
        section="test",
    )
    levels: tuple[float, ...] | None = key(
        ListOf(Temperature(), 2, 20),
        "the stress levels, if you choose them; temperatures are in Celsius unless marked K or F",
        "[80, 100, 125]",
        section="test",
    )
    items: tuple[int, ...] | None = key(
        ListOf(ITEMS, 2, 20),
        "the sample size at each of the levels; left out, the items are shared out",
        "[40, 20, 10]",
        section="test",
    )
    level_step: float | None = steps.level_step()
    activation_energy_estimate: float | None = column("the activation energy that the data show")
    activation_energy_lower: float | None = fits.lower_limit("activation energy")
    activation_energy_upper: float | None = fits.upper_limit("activation energy")
    stress_exponent_estimate: float | None = column("the stress exponent that the data show")
    stress_exponent_lower: float | None = fits.lower_limit("stress exponent")
    stress_exponent_upper: float | None = fits.upper_limit("stress exponent")
    low_level: float | None = column("the lowest stress level", defines_test=True)
    middle_level: float | None = column("the middle stress level")
    high_level: float | None = column("the highest stress level")
    n_low: int | None = column("items at the lowest level")
    n_middle: int | None = column("items at the middle level")
    n_high: int | None = column("items at the highest level")
    failures_low: float | None = column("expected failures at the lowest level")
    failures_middle: float | None = column("expected failures at the middle level")
    failures_high: float | None = column("expected failures at the highest level")
    acceleration: float | None = column("acceleration factor at the highest level")
