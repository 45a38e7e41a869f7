//! The `[[edits]]` tables of a preset.

use std::fmt::Write;

use super::preset_read::{Entry, Reader, number};
use crate::{
    error::Result,
    planet::{Age, Deed, Edit, MOST_EDITS, Param, Range},
    sphere::LatLon,
    wording::one_of,
};

const KEYS: &[&str] = &["age", "do", "at", "to", "radius_km", "height_m", "key", "value"];
const DEEDS: &[&str] = &["steer", "rift", "weld", "hotspot", "lift", "set"];

pub(super) fn write(text: &mut String, Edit { age, deed }: &Edit) -> std::fmt::Result {
    let place = |place: &LatLon| format!("[{}, {}]", place.lat, place.lon);
    let line = |name: &str, [at, to]: &[LatLon; 2]| format!("\"{name}\"\nat = {}\nto = {}", place(at), place(to));
    let deed = match deed {
        Deed::Steer(places) => line("steer", places),
        Deed::Rift(places) => line("rift", places),
        Deed::Weld(places) => line("weld", places),
        Deed::Hotspot(at) => format!("\"hotspot\"\nat = {}", place(at)),
        Deed::Lift { at, radius_km, height_m } => {
            format!("\"lift\"\nat = {}\nradius_km = {radius_km}\nheight_m = {height_m}", place(at))
        }
        Deed::Set { key, value } => {
            let quote =
                if Param::find(key).is_ok_and(|param| matches!(param.range, Range::Choice(_))) { "\"" } else { "" };
            format!("\"set\"\nkey = \"{key}\"\nvalue = {quote}{value}{quote}")
        }
    };
    writeln!(text, "\n[[edits]]\nage = {}\ndo = {deed}", age.my())
}

impl Reader<'_> {
    /// In order of age.
    pub(super) fn edits(&self, list: &Entry) -> Result<Vec<Edit>> {
        let tables = self.tables(list)?;
        if tables.len() > MOST_EDITS {
            return Err(self.fault(&list.span, format!("edits: a preset has at most {MOST_EDITS}")));
        }
        let mut edits = tables.iter().map(|table| self.edit(table)).collect::<Result<Vec<Edit>>>()?;
        edits.sort_by_key(|edit| edit.age);
        Ok(edits)
    }

    fn edit(&self, table: &Entry) -> Result<Edit> {
        let entries = self.table(table)?;
        entries.iter().try_for_each(|entry| self.known_key(entry, KEYS).map(drop))?;
        let field = |key: &str| {
            let found = entries.iter().find(|entry| entry.key.eq_ignore_ascii_case(key));
            found.ok_or_else(|| self.fault(&table.span, format!("edits: this edit needs a line '{key} = ...'")))
        };
        let place = |key: &str| self.read(field(key)?, str::parse::<LatLon>);
        let name = self.read(field("do")?, |text| {
            let name = DEEDS.iter().copied().find(|name| name.eq_ignore_ascii_case(text.trim()));
            name.ok_or_else(|| format!("expected {}, not '{text}'", one_of(DEEDS)))
        })?;
        let deed = match name {
            "steer" => Deed::Steer([place("at")?, place("to")?]),
            "rift" => Deed::Rift([place("at")?, place("to")?]),
            "weld" => Deed::Weld([place("at")?, place("to")?]),
            "hotspot" => Deed::Hotspot(place("at")?),
            "lift" => Deed::Lift {
                at: place("at")?,
                radius_km: self.read(field("radius_km")?, |text| number(text, 50.0, 5000.0))?,
                height_m: self.read(field("height_m")?, |text| number(text, -8000.0, 8000.0))?,
            },
            _ => {
                let key = self.read(field("key")?, |text| Param::find(text).map(|param| param.key))?;
                self.read(field("value")?, |text| Deed::set(key, text))?
            }
        };
        Ok(Edit { age: self.read(field("age")?, str::parse::<Age>)?, deed })
    }
}
