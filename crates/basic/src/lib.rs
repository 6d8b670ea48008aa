//! Level II and NEWDOS/80 Disk BASIC, native, in the memory of a TRS-80.
