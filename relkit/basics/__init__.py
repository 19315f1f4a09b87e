"""What every folder uses: checks on numbers and names, exact fractions, showing results, safe writes."""
