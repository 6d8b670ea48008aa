//! Everything that the page shows of one disk. `page/src/model.ts` has the same types.

use std::collections::BTreeMap;

use newdos_formats::Content;
use newdos_fs::audit::Usage;
use newdos_fs::{Drive, printable};
use newdos_image::{Container, Image};
use newdos_toolbox::inspect::{self, BadSector, Info};
use newdos_toolbox::read::{self, Body, Style};
use newdos_toolbox::words::counted;
use newdos_toolbox::{Disk, Medium, Remarks, Result, Selection};
use serde::Serialize;

use super::launch::launch;

#[derive(Debug, Default, Serialize)]
pub(crate) struct Report {
    name: String,
    facts: String,
    failure: Option<String>,
    pub(super) files: Vec<FileRow>,
    findings: Vec<String>,
    containers: Vec<String>,
    owners: Vec<Owner>,
    granules: Vec<usize>,
    sides: Vec<Vec<Vec<Option<String>>>>,
    bad_sectors: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(super) struct FileRow {
    pub(super) name: String,
    size: u32,
    kind: String,
    notes: String,
    is_hidden: bool,
    pub(super) is_deleted: bool,
    pub(super) is_runnable: bool,
    styles: &'static [&'static str],
}

#[derive(Debug, PartialEq, Serialize)]
struct Owner {
    name: String,
    usage: &'static str,
}

/// The style that the page calls `name`.
pub(super) fn style(name: &str) -> Style {
    match name {
        "Text" => Style::Text,
        "Disassembly" => Style::Assembly,
        "Hex" => Style::Hex,
        _ => Style::Natural,
    }
}

fn styles(content: Content) -> &'static [&'static str] {
    match content {
        Content::LoadModule => &["Disassembly", "Load map", "Hex"],
        Content::Basic | Content::Edtasm | Content::Zeus => &["Listing", "Hex"],
        Content::Data => &["Hex", "Text"],
        _ => &["Text", "Hex"],
    }
}

/// The one file called `name`.
pub(super) fn selection(name: &str, is_deleted: bool) -> Selection {
    Selection::named(name).with_hidden(true).among_deleted(is_deleted)
}

/// The bytes of each selected file, whatever its damage, by name.
pub(super) fn contents(medium: &Medium, selection: &Selection) -> BTreeMap<String, Vec<u8>> {
    let shown = read::view(medium, selection, Style::Raw, &mut Remarks::default());
    let files = shown.into_iter().flatten().filter_map(|file| match file.body {
        Body::Bytes(bytes) => Some((file.name.to_string(), bytes)),
        Body::Text(_) => None,
    });
    files.collect()
}

impl Report {
    pub(super) fn of_empty(drive: Drive) -> Self {
        let failure =
            Some("Drop a disk, a ZIP, a tape or a program on the page, or open one.".into());
        Self { name: format!("Drive {} is empty", drive.0), failure, ..Self::default() }
    }

    pub(super) fn of(disk: Disk, remarks: &mut Remarks) -> Self {
        let image = disk.volume().image();
        let own = image.container();
        let others =
            Container::ALL.iter().filter(|&&other| other != own && Container::ALL.contains(&own));
        let containers =
            [own].iter().chain(others).map(|it| it.extension().to_uppercase()).collect();
        let mut report = Self { name: disk.name().to_owned(), containers, ..Self::default() };
        if let Ok(info) = inspect::describe(&disk, &mut Remarks::default()) {
            report.facts = facts(&info);
            report.bad_sectors = info.bad_sectors.iter().map(describe).collect();
            if Container::ALL.contains(&own) {
                report.sides = sides(image, &info.bad_sectors);
            }
        }
        report.failure = report.add_files(disk, remarks).err().map(|error| error.to_string());
        report
    }

    fn add_files(&mut self, disk: Disk, remarks: &mut Remarks) -> Result {
        self.findings = inspect::check(&disk)?.into_iter().map(|finding| finding.message).collect();
        for owner in inspect::granule_map(disk.with_directory()?) {
            let usage = match owner.usage {
                Usage::File(_) => "file",
                Usage::Free => "free",
                Usage::Reserved | Usage::LockedOut => "system",
                _ => "fault",
            };
            let owner = Owner { name: owner.name, usage };
            let index = self.owners.iter().position(|known| *known == owner);
            self.granules.push(index.unwrap_or(self.owners.len()));
            self.owners.extend(index.is_none().then_some(owner));
        }
        let medium = Medium::Disk(disk);
        for is_deleted in [false, true] {
            let all = Selection::default().with_hidden(true).among_deleted(is_deleted);
            let contents = contents(&medium, &all);
            for file in read::list(&medium, &all, remarks)?.files {
                let bytes = contents.get(&file.name).map_or(&[][..], Vec::as_slice);
                let content = Content::of(bytes);
                self.files.push(FileRow {
                    size: file.size,
                    kind: content.to_string(),
                    notes: file.notes().collect::<Vec<_>>().join(", "),
                    is_hidden: file.system || file.invisible,
                    is_deleted,
                    is_runnable: !is_deleted
                        && launch(&file.name, bytes, Drive(0), false).is_some(),
                    styles: styles(content),
                    name: file.name,
                });
            }
        }
        Ok(())
    }
}

fn facts(info: &Info) -> String {
    let system = info.file_system.iter().flat_map(|it| {
        let name = it.label.name.as_ref().map(|name| printable(name.trim().as_bytes()));
        let free = it.label.free_bytes.map(|bytes| format!("{}K free", bytes / 1024));
        [name, Some(it.system.to_owned()), Some(counted(it.files, "file")), free]
    });
    let facts = system.chain([info.write_protected.then(|| "write-protected".to_owned())]);
    facts.flatten().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join(" · ")
}

fn describe(bad: &BadSector) -> String {
    let owner = bad.owner.as_ref().map(|owner| format!(", in {owner}")).unwrap_or_default();
    format!(
        "Cylinder {}, side {}, sector {}: {}{owner}",
        bad.cylinder, bad.side, bad.sector, bad.fault
    )
}

/// For each side and each cylinder, the sectors in the order of their numbers, with what is wrong.
fn sides(image: &Image, bad_sectors: &[BadSector]) -> Vec<Vec<Vec<Option<String>>>> {
    let present = image.tracks().flat_map(|(cylinder, side)| image.ids(cylinder, side));
    let present =
        present.map(|id| ((id.address.side, id.address.cylinder, id.address.sector), None));
    let bad =
        bad_sectors.iter().map(|bad| ((bad.side, bad.cylinder, bad.sector), Some(describe(bad))));
    let mut sides: Vec<Vec<Vec<_>>> = Vec::new();
    for ((side, cylinder, _), fault) in BTreeMap::from_iter(present.chain(bad)) {
        sides.resize(usize::from(side) + 1, Vec::new());
        let cylinders = &mut sides[usize::from(side)];
        cylinders.resize(usize::from(cylinder) + 1, Vec::new());
        cylinders[usize::from(cylinder)].push(fault);
    }
    sides
}
