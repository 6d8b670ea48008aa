//! The SYSTEM options and the PDRIVE table.
