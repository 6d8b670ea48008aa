//! A disk in a drive, and where it is kept on the host.

use std::path::Path;

use newdos_fs::detect::{self, DetectError};
use newdos_fs::{Standing, Volume};
use newdos_image::{HostFile, Image, ImageFile};

use super::MountError;
use crate::folder::Folder;

/// What the DOS makes of an image.
pub(super) enum Content {
    FileSystem(Volume),
    /// Read as `--pdrive` says, which the directory does not prove right. It is never written.
    Unproven(Volume),
    Unreadable(Image, DetectError),
}

impl Content {
    pub(super) fn detected(image: Image) -> Self {
        match detect::detect(&image) {
            Ok(geometry) => Self::FileSystem(Volume::mount_as(image, geometry)),
            Err(why) => Self::Unreadable(image, why),
        }
    }

    /// Detects the geometry, then lets the PDRIVE fields in `overrule` change it.
    fn overruled(image: Image, overrule: Option<&str>) -> Result<Self, MountError> {
        let Some(fields) = overrule.filter(|_| !image.is_blank()) else {
            return Ok(Self::detected(image));
        };
        match Volume::mount_overruled(image, Some(fields))? {
            (volume, Standing::Proven) => Ok(Self::FileSystem(volume)),
            (volume, Standing::Plausible) => Ok(Self::Unproven(volume)),
            _ => Err(MountError::NoDirectoryThere),
        }
    }

    pub(super) fn image(&mut self) -> &mut Image {
        match self {
            Self::FileSystem(volume) | Self::Unproven(volume) => volume.image_mut(),
            Self::Unreadable(image, _) => image,
        }
    }
}

/// Where a disk's changes go.
pub(super) enum Home {
    Memory,
    File(ImageFile),
    Folder(Folder),
}

pub(super) struct Disk {
    /// The path as it was given, or a description.
    pub(super) label: String,
    pub(super) home: Home,
    pub(super) content: Content,
    /// The `--pdrive` fields that it was mounted with.
    pub(super) overrule: Option<String>,
}

impl Disk {
    pub(super) fn open(path: &Path, overrule: Option<&str>) -> Result<Self, MountError> {
        let label = path.display().to_string();
        if path.is_dir() {
            let (folder, volume) = Folder::open(path)?;
            let content = Content::FileSystem(volume);
            return Ok(Self { label, home: Home::Folder(folder), content, overrule: None });
        }
        let (file, image) = ImageFile::open(path)?;
        let content = Content::overruled(image, overrule)?;
        Ok(Self { label, home: Home::File(file), content, overrule: overrule.map(str::to_owned) })
    }

    pub(super) fn is_read_only(&self) -> bool {
        match &self.home {
            Home::Memory => false,
            Home::File(file) => file.is_read_only() || matches!(self.content, Content::Unproven(_)),
            Home::Folder(folder) => folder.is_read_only(),
        }
    }

    pub(super) fn has_home_of(&self, other: &Self) -> bool {
        match (&self.home, &other.home) {
            (Home::File(one), Home::File(two)) => one.is_same_file(two),
            (Home::Folder(one), Home::Folder(two)) => one.is_same(two),
            _ => false,
        }
    }

    /// If this is a host folder: its two sides.
    pub(super) fn folder(&mut self) -> Option<(&mut Folder, &mut Volume)> {
        match (&mut self.home, &mut self.content) {
            (Home::Folder(folder), Content::FileSystem(volume)) => Some((folder, volume)),
            _ => None,
        }
    }

    /// Takes in what another program has written since.
    pub(super) fn refresh(&mut self) -> Result<(), MountError> {
        if let Some((folder, volume)) = self.folder() {
            folder.refresh(volume)?;
        }
        if let Home::File(file) = &mut self.home
            && !self.content.image().is_modified()
            && file.changed_on_disk()
        {
            self.content = Content::overruled(file.reload()?, self.overrule.as_deref())?;
        }
        Ok(())
    }

    /// Saves the changes. If that fails, the disk goes back to what its file holds, and the error says
    /// what became of the changes.
    pub(super) fn commit(&mut self) -> Result<(), String> {
        if let Some((folder, volume)) = self.folder() {
            let failures = folder.commit(volume);
            return failures.map_err(|lines| format!("{}: {}", self.label, lines.join("\n")));
        }
        let Home::File(file) = &mut self.home else { return Ok(()) };
        let image = self.content.image();
        let Err(cause) = file.save(image) else { return Ok(()) };
        let mut beside = file.path().as_os_str().to_owned();
        beside.push(".unsaved");
        let fate = match HostFile::create_numbered(Path::new(&beside), image.as_bytes()) {
            Ok(path) => {
                format!("the disk with this command's changes is kept as {}", path.display())
            }
            Err(_) => "this command's changes are undone".to_owned(),
        };
        let stored = file.reload().unwrap_or_else(|_| Image::blank(image.container()));
        self.content = Content::overruled(stored.clone(), self.overrule.as_deref())
            .unwrap_or(Content::detected(stored));
        Err(format!("{}: {cause}; {fate}", self.label))
    }
}
