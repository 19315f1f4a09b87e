"""Repair and testing: availability, Markov chains, proof tests and capacity outage."""
