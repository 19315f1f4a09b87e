"""Event trees and uncertain risk."""
