//! Selecting, extracting, storing, salvaging, checking and cataloguing the files of TRS-80 disks.
