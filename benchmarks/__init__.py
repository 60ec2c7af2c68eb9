"""Measurements of speed, memory and accuracy. Each module but `timing` has a `measure()`."""
