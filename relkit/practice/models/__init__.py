"""Fault trees and Markov chains as a student writes them: their notation, their buttons and their meaning."""
