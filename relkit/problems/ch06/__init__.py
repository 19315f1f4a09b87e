"""Exercises on fault trees and FMEA."""
