//! Five teaching languages and their machines.
