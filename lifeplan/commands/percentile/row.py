from lifeplan.common.precision.percentiles import ForPercentile


class PercentileRow(ForPercentile):
    """Find the cheapest test that estimates a percentile (B-life) of Weibull or lognormal lives.

    The plan rests on planning values, which are your guess at the lives: shape with scale or theta;
    sigma with median or theta; or known_times with known_shares. The test estimates the shape too.
    """

    COLUMNS = """
        label distribution shape scale sigma median theta known_times known_shares share factor
        margin budget confidence cost_time cost_item max_n max_duration life n duration cost
        actual_factor actual_margin log_std_error expected_failures p_no_estimate
        assurance min_failures actual_assurance factor_if_longer data decision failures_seen
        life_estimate life_lower life_upper achieved_factor achieved_margin deviations
        duration_step shape_estimate shape_lower shape_upper sigma_estimate sigma_lower sigma_upper
        pass_if to_review
    """
