"""Sample spaces, counting and Bayes' rule, in exact fractions."""
