"""Analysis plans: settings, derivations, populations and analyses, as data."""
