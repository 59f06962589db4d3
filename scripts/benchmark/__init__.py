"""The parts of the benchmark, how they measure, and how they report."""
