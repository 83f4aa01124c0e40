"""Cox models, by the methods of R's survival package."""
