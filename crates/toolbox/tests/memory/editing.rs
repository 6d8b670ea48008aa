//! Changes in memory.

use newdos_toolbox::change::{self, NewFile};
use newdos_toolbox::read::{self, Body, Extraction, Style};
use newdos_toolbox::{Pattern, Remarks, Selection, inspect};

use crate::{image, names, opened};

#[test]
fn a_change_that_fails_halfway_leaves_the_disk_as_it_was() {
    let before = image("A", &[("ONE", b"1")]);
    let mut medium = opened(before.clone());
    let outcome = change::apply(medium.disk_mut().unwrap(), |draft| {
        draft.delete(&Selection::named("ONE"))?;
        draft.store(&NewFile::new("big", vec![0; 100_000]), &mut Remarks::default())
    });
    assert_eq!(
        outcome.unwrap_err().to_string(),
        "d: BIG: the disk is full: the file has 100000 bytes, and 85760 are free. The disk is unchanged"
    );
    assert!(medium.disk().unwrap().as_bytes() == before);
}

#[test]
fn a_deleted_file_can_be_extracted_and_brought_back() {
    let mut medium = opened(image("A", &[("one.txt", b"HELLO\r"), ("TWO", b"2")]));
    let (file, remarks) = (Selection::named("ONE/TXT"), &mut Remarks::default());
    change::apply(medium.disk_mut().unwrap(), |draft| draft.delete(&file)).unwrap();
    assert_eq!(names(&medium), ["TWO"]);

    let deleted = Selection::default().among_deleted(true);
    let files = read::extract(&medium, &deleted, Extraction::default(), remarks).unwrap();
    assert_eq!((files[0].host_name.as_str(), &files[0].bytes[..]), ("ONE.TXT", &b"HELLO\r"[..]));

    change::apply(medium.disk_mut().unwrap(), |draft| draft.undelete(&file, None)).unwrap();
    let shown = read::view(&medium, &file, Style::Natural, remarks).unwrap();
    assert_eq!(shown[0].body, Body::Text("HELLO\n".into()));
    assert!(inspect::check_medium(&medium).unwrap().is_empty() && !remarks.has_faults());
}

#[test]
fn a_listed_name_is_no_pattern() {
    let medium = opened(image("A", &[("AB", b"1")]));
    let count =
        |selection| read::list(&medium, &selection, &mut Remarks::default()).unwrap().files.len();
    assert_eq!((count(Selection::of([Pattern::new("A?")])), count(Selection::named("A?"))), (1, 0));
}
