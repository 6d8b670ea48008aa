//! PDRIVE entries: how the DOS describes a drive and the disks that go in it.
//!
//! ```
//! use newdos_fs::{Geometry, Model, pdrive::{self, Pdrive}};
//! use newdos_image::Density;
//!
//! let geometry = pdrive::overrule(&Geometry::standard(Density::Single, 35), "td=e,tc=40")?;
//! let entry = Pdrive::describing(&geometry, Model::Three)?;
//! assert_eq!(entry.to_string(), "TI=A,TD=E,TC=40,SPT=18,TSR=3,GPL=2,DDSL=17,DDGA=2");
//! # Ok::<(), pdrive::PdriveError>(())
//! ```

mod entry;
mod field;
mod overrule;
mod shape;

pub use entry::Pdrive;
pub use field::Field;
pub use overrule::overrule;
pub(crate) use shape::DriveType;
pub use shape::{PdriveError, check_lumps};
