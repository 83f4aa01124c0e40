"""Schemas, rules and checks that turn faults in an export into findings."""
