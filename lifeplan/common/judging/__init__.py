"""Judging a test from its results. Read the modules in this order to follow a sheet to its verdict.

1. `sheet` has the reader account for every cell, judges each reading that is left open, and asks
   only if their verdicts differ.
2. `histories` turns a reading into the earliest and the latest that its failures can have come, and
   lets an accept stand only if it holds for both. `conditions` brings the times to the planned
   stress, and names each departure from the plan.
3. `fixed_tests` holds a history to a fixed plan's rule, with `item_rule` for items that are not
   replaced. A test for a precision is judged in `percentile_verdict` instead.
4. `evidence` gives the confidence limits that the data show.
5. `review` lists what an accept did not use, and each benefit of the doubt that it gave.
6. `columns` declares what a verdict fills in, `verdict` puts it into words, and `chart` draws it.

`worksheets` makes the sheet that a crew fills in.
"""
