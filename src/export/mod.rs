//! Pictures and data for other programs.

mod picture;
pub(crate) mod report;
mod table;

use std::{path::Path, sync::Arc};

pub(crate) use picture::Size;

use crate::{
    error::{Error, Result},
    macros::Named,
    map::ViewSettings,
    planet::Planet,
    store::files::{Pending, has_extension},
    wording::one_of,
};

named_enum!(Format { Csv = "csv", Png = "png" });

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        let unknown = || Error::at(path.display())(format!("expected the extension {}", one_of(Self::NAMES)));
        Self::ALL.iter().copied().find(|format| has_extension(path, format.name())).ok_or_else(unknown)
    }
}

/// The format goes by the extension. `progress` hears the share done.
pub(crate) fn write(
    path: &Path,
    planet: &Arc<Planet>,
    view: ViewSettings,
    size: Option<Size>,
    progress: &dyn Fn(f32),
) -> Result<()> {
    let format = Format::of(path)?;
    let pending = Pending::write(path, |file| match format {
        Format::Csv => table::write(file, planet),
        Format::Png => picture::write(file, planet, view, size, progress),
    });
    pending?.commit()
}
