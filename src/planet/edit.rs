//! Changes made by hand, each dated, so that the recipe alone replays them.

use super::{Age, Param, Params};
use crate::sphere::LatLon;

pub(crate) const MOST_EDITS: usize = 2000;

/// Plates are named by a place on them, which means the same whatever their numbers.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Deed {
    /// Drives the plate at the first place toward the second, so as to get there in 50 My if it can.
    Steer([LatLon; 2]),
    /// Breaks the plate that lies midway between the places, along the line through them.
    Rift([LatLon; 2]),
    Weld([LatLon; 2]),
    Hotspot(LatLon),
    /// Raises the land, or sinks it if the height is negative.
    Lift {
        at: LatLon,
        radius_km: f32,
        height_m: f32,
    },
    /// A parameter that can change as the planet runs, and its checked value.
    Set {
        key: &'static str,
        value: String,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edit {
    pub age: Age,
    pub deed: Deed,
}

impl Deed {
    pub fn set(key: &str, value: &str) -> Result<Self, String> {
        let (param, mut params) = (Param::find(key)?, Params::default());
        if param.needs_fresh_start() {
            return Err(format!("{} shapes age 0, so it cannot change later", param.key));
        }
        param.set(&mut params, value)?;
        Ok(Self::Set { key: param.key, value: param.get(&params) })
    }

    /// Where the chronicle puts it. A parameter has no place, and goes in the middle of the map.
    pub fn place(&self) -> glam::Vec3 {
        match *self {
            Self::Steer([at, _])
            | Self::Rift([at, _])
            | Self::Weld([at, _])
            | Self::Hotspot(at)
            | Self::Lift { at, .. } => at.point(),
            Self::Set { .. } => LatLon::default().point(),
        }
    }

    pub fn apply_to(&self, params: &mut Params) {
        if let Self::Set { key, value } = self {
            // Checked when the deed was made.
            let _ = Param::find(key).and_then(|param| param.set(params, value));
        }
    }
}

impl super::Recipe {
    /// How many edits have been made by an age.
    pub fn edits_by(&self, age: Age) -> usize {
        self.edits.partition_point(|edit| edit.age <= age)
    }

    pub fn edits_before(&self, age: Age) -> usize {
        self.edits.partition_point(|edit| edit.age < age)
    }

    /// The parameters in force at an age.
    pub fn params_at(&self, age: Age) -> Params {
        let mut params = self.params.clone();
        self.edits[..self.edits_by(age)].iter().for_each(|edit| edit.deed.apply_to(&mut params));
        params
    }

    /// Whether the two are the same planet until an edit parts them.
    pub fn starts_like(&self, other: &Self) -> bool {
        (&self.seed, &self.params, &self.heightmap) == (&other.seed, &other.params, &other.heightmap)
    }
}

impl super::Planet {
    /// Whether this state is part of a recipe's history too, if edits dated now may still be added to it.
    pub fn leads_to(&self, recipe: &super::Recipe) -> bool {
        let done = &self.recipe.edits[..self.recipe.edits_by(self.age)];
        let next_is_later = || recipe.edits.get(done.len()).is_none_or(|next| next.age >= self.age);
        self.recipe.starts_like(recipe) && recipe.edits.starts_with(done) && next_is_later()
    }
}
