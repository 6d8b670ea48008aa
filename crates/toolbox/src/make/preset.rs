//! The usual kinds of disk, by name.

use newdos_fs::Model;
use newdos_fs::format::Foreign::{self, Ldos51, Ldos53, Lsdos63, Trsdos6, Trsdos13};
use newdos_image::Density::{self, Double, Single};

/// A kind of disk that can be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preset {
    /// The model or the system, then the sides, the density and the tracks, as in `m3-ssdd40`.
    pub name: &'static str,
    /// Its PDRIVE fields, or the other system that it is for.
    pub description: &'static str,
    pub(super) plan: Plan,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plan {
    /// The computer that formats the disk, and its PDRIVE fields.
    Newdos(Model, &'static str),
    /// The system, the density, the sides and the tracks.
    Other(Foreign, Density, u8, u8),
}

const fn preset(name: &'static str, model: Model, fields: &'static str) -> Preset {
    Preset { name, description: fields, plan: Plan::Newdos(model, fields) }
}

const fn other(
    name: &'static str,
    system: Foreign,
    density: Density,
    sides: u8,
    tracks: u8,
) -> Preset {
    let description = match system {
        Ldos51 => "LDOS 5.1",
        Ldos53 => "LDOS 5.3",
        Trsdos6 => "TRSDOS 6.2",
        Lsdos63 => "LS-DOS 6.3",
        _ => "Model III TRSDOS 1.3",
    };
    Preset { name, description, plan: Plan::Other(system, density, sides, tracks) }
}

impl Preset {
    pub(super) const MODEL_I: Self =
        preset("m1-sssd35", Model::One, "TI=A,TD=A,TC=35,SPT=10,GPL=2,DDSL=17,DDGA=2");
    pub(super) const MODEL_III: Self =
        preset("m3-ssdd40", Model::Three, "TI=A,TD=E,TC=40,SPT=18,GPL=2,DDSL=17,DDGA=2");

    /// Every preset.
    pub const ALL: &'static [Self] = &[
        Self::MODEL_I,
        preset("m1-sssd40", Model::One, "TI=A,TD=A,TC=40,SPT=10,GPL=2,DDSL=17,DDGA=2"),
        preset("m1-sssd80", Model::One, "TI=A,TD=A,TC=80,SPT=10,GPL=2,DDSL=17,DDGA=2"),
        preset("m1-ssdd40", Model::One, "TI=CK,TD=E,TC=39,SPT=18,GPL=2,DDSL=17,DDGA=2"),
        preset("m1-dsdd40", Model::One, "TI=CK,TD=G,TC=39,SPT=36,GPL=2,DDSL=17,DDGA=2"),
        preset("m1-dsdd80", Model::One, "TI=CK,TD=G,TC=79,SPT=36,GPL=8,DDSL=35,DDGA=6"),
        Self::MODEL_III,
        preset("m3-ssdd80", Model::Three, "TI=A,TD=E,TC=80,SPT=18,GPL=2,DDSL=17,DDGA=2"),
        preset("m3-dsdd40", Model::Three, "TI=A,TD=G,TC=40,SPT=36,GPL=2,DDSL=17,DDGA=2"),
        preset("m3-dsdd80", Model::Three, "TI=A,TD=G,TC=80,SPT=36,GPL=8,DDSL=35,DDGA=6"),
        other("ldos-sssd35", Ldos53, Single, 1, 35),
        other("ldos-ssdd40", Ldos53, Double, 1, 40),
        other("ldos-dsdd40", Ldos53, Double, 2, 40),
        other("ldos-dsdd80", Ldos53, Double, 2, 80),
        other("ldos51-sssd35", Ldos51, Single, 1, 35),
        other("ldos51-ssdd40", Ldos51, Double, 1, 40),
        other("trsdos6-ssdd40", Trsdos6, Double, 1, 40),
        other("trsdos6-dsdd40", Trsdos6, Double, 2, 40),
        other("lsdos-ssdd40", Lsdos63, Double, 1, 40),
        other("lsdos-dsdd40", Lsdos63, Double, 2, 40),
        other("lsdos-dsdd80", Lsdos63, Double, 2, 80),
        other("trsdos13", Trsdos13, Double, 1, 40),
    ];

    /// The preset called `name`, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|preset| preset.name.eq_ignore_ascii_case(name))
    }
}
