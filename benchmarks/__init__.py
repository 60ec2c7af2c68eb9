"""Measurements of speed, memory and accuracy. Each benchmark is a module with a `measure()`."""
