//! What a listing needs to know of a BASIC, and the marks that it adds to any.

/// Begins characters that are stored as they stand. No TRS-80 character is shown as either mark.
pub(super) const OPEN: char = '«';
/// Ends them.
pub(super) const CLOSE: char = '»';

/// A place in a line, which knows how its BASIC reads and spells what comes next.
///
/// The default is the start of a line.
pub(super) trait Dialect: Copy + Default {
    /// Moves past one stored byte.
    fn pass(&mut self, byte: u8);

    /// Whether this place is outside strings, DATA and remarks.
    fn is_code(self) -> bool;

    /// Whether a zero byte here belongs to a constant, and so does not end the line.
    fn is_in_constant(self) -> bool {
        false
    }

    /// Whether `byte` would be taken for a keyword here, and so cannot stand as a character.
    fn is_token(self, byte: u8) -> bool;

    /// The keyword or constant that `stored` begins with, here in code, and how many bytes it takes.
    fn spell(self, stored: &[u8]) -> Option<(String, usize)>;

    /// Stores what `text` begins with, which is ASCII and in code, and gives the rest.
    fn read<'a>(self, text: &'a [u8], stored: &mut Vec<u8>) -> &'a [u8];

    /// How many things in a line of `stored` bytes this BASIC would not have written.
    fn oddities(stored: &[u8]) -> usize;
}
