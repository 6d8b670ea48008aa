//! TRS-80 floppy image containers (JV1, JV3, DMK, HFE, IMD, raw) as sectors.
