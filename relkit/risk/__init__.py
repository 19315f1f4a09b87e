"""Fault trees and FMEA."""
