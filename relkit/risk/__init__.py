"""Fault trees, event trees and FMEA."""
