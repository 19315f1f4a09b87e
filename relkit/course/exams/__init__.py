"""Exam papers, keys and Moodle questions."""
