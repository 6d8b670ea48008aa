//! The file of names that ILF or XLF gives.

use newdos_fs::{DosError, Handle, SECTOR_SIZE};

use crate::library::diskette::Job;
use crate::syntax::SpecText;
use crate::{Dos, Flow};

/// A list must be shorter than this many bytes.
const SIZE_LIMIT: u32 = 11 * SECTOR_SIZE as u32;
/// `NAME/EXT` at its longest.
const LONGEST_NAME: usize = 12;
/// How an editor on the host may begin a file in UTF-8 or UTF-16.
const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

/// The list's names, or what is wrong with it. The original shows that only once the destination is ready.
pub(super) struct ListFile(Result<Vec<Vec<u8>>, DosError>);

impl ListFile {
    /// Reads the list, if the command has one.
    pub(super) fn open(job: &mut Job<'_>) -> Flow<Option<Self>> {
        let Some(spec) = job.request.list.clone() else { return Ok(None) };
        let opened = job.dos().open(&SpecText(spec), 0);
        let file = opened.or_else(|error| blame(job, error))?;
        Ok(Some(Self(contents(job.dos(), file).and_then(|bytes| names(&bytes)))))
    }

    pub(super) fn names(self, job: &mut Job<'_>) -> Flow<Vec<Vec<u8>>> {
        self.0.or_else(|error| blame(job, error))
    }
}

fn blame<T>(job: &mut Job<'_>, error: DosError) -> Flow<T> {
    job.computer.show("ILF/XLF FILE ")?;
    Err(error.into())
}

fn contents(dos: &mut Dos, mut file: Handle) -> Result<Vec<u8>, DosError> {
    if file.fcb.eof() >= SIZE_LIMIT {
        return Err(DosError::BAD_FILE_DATA);
    }
    (0..file.fcb.eof()).map(|_| dos.file(&mut file)?.read_byte()).collect()
}

/// One name to a line. Leading spaces, empty lines and lines that begin with a semicolon are passed over.
fn names(bytes: &[u8]) -> Result<Vec<Vec<u8>>, DosError> {
    let bytes = BYTE_ORDER_MARKS.iter().find_map(|mark| bytes.strip_prefix(*mark)).unwrap_or(bytes);
    let text: Vec<u8> = bytes
        .iter()
        .map(|byte| (byte & 0x7F).to_ascii_uppercase())
        .filter(|&byte| byte != 0)
        .collect();
    let lines = text.split(|byte| b"\r\n".contains(byte)).map(<[u8]>::trim_ascii_start);
    let check = |name: &[u8]| {
        let sound = name.len() <= LONGEST_NAME
            && name.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'/');
        if sound { Ok(name.to_vec()) } else { Err(DosError::BAD_FILE_DATA) }
    };
    lines.filter(|line| !matches!(line, [] | [b';', ..])).map(check).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_saved_on_the_host_reads_like_one_from_the_dos() {
        let utf16: Vec<u8> =
            "\u{FEFF}a/txt\r\nB\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for list in [&b"; note\r  A/TXT\r\rB"[..], b"\xEF\xBB\xBFa/txt\nb\n", &utf16] {
            assert_eq!(names(list), Ok(vec![b"A/TXT".to_vec(), b"B".to_vec()]));
        }
    }

    #[test]
    fn anything_but_a_name_is_bad_data() {
        for list in ["A/TXT:1\r", "A B\r", "THIRTEEN/CHAR\r"] {
            assert_eq!(names(list.as_bytes()), Err(DosError::BAD_FILE_DATA), "{list}");
        }
    }
}
