//! The usual kinds of disk, by name.

use newdos_fs::Model;
use newdos_image::Container;

/// A kind of disk that can be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preset {
    /// The model, the sides, the density and the tracks, as in `m3-ssdd40`.
    pub name: &'static str,
    /// The computer that formats the disk.
    pub model: Model,
    /// Its PDRIVE fields.
    pub fields: &'static str,
}

const fn preset(name: &'static str, model: Model, fields: &'static str) -> Preset {
    Preset { name, model, fields }
}

impl Preset {
    const MODEL_I: Self =
        preset("m1-sssd35", Model::One, "TI=A,TD=A,TC=35,SPT=10,GPL=2,DDSL=17,DDGA=2");
    const MODEL_III: Self =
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
    ];

    /// The preset called `name`, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|preset| preset.name.eq_ignore_ascii_case(name))
    }

    pub(super) fn usual_in(container: Container) -> Self {
        if container == Container::Jv1 { Self::MODEL_I } else { Self::MODEL_III }
    }
}
