//! One entry of the PDRIVE table.
