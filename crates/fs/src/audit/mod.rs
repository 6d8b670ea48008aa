//! Checking, repairing and recovering.
