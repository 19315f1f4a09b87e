"""Inspection data and checks of fit."""
