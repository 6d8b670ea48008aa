//! Word processors' documents, as the text that their editors show. Type styles are dropped, and
//! the lines that direct the printer are kept, each behind a `>`.

pub(crate) mod lescript;
pub(crate) mod scripsit;
