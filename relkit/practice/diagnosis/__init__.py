"""Why an answer is wrong: follow-through and slips."""
