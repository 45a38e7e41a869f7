//! Rock on its way from where it was worn off to where it will be laid.

use std::ops::{Add, AddAssign, Mul};

use super::{Layer, Resource, Rock};

/// Mass is in standard km, or km³ once multiplied by an area. The other fields are weighted by it, so loads add.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Debris {
    pub mass: f32,
    grain: f32,
    silica: f32,
    ore: f32,
}

/// Clay, in φ.
const FINEST_PHI: f32 = 9.5;

/// Each time sediment is worn off again its grains come out this much finer, in φ.
const REWORKING_PHI: f32 = 1.5;

impl Debris {
    /// `fresh_phi` is the size that solid rock breaks into here. Rocks that dissolve leave none.
    pub fn worn_from(layer: &Layer, mass: f32, fresh_phi: f32) -> Self {
        if layer.rock.is_sediment() && !layer.rock.is_clastic() || layer.rock == Rock::Marble {
            return Self::default();
        }
        let phi = if layer.rock.is_clastic() { (layer.grain_phi() + REWORKING_PHI).min(FINEST_PHI) } else { fresh_phi };
        let ore = f32::from(layer.resource == Some(Resource::Veins));
        Self { mass, grain: phi * mass, silica: f32::from(layer.silica_percent) * mass, ore: ore * mass }
    }

    /// Grains are 2^-φ mm across.
    pub fn grain_phi(&self) -> f32 {
        self.grain / self.mass
    }

    pub fn silica_percent(&self) -> f32 {
        self.silica / self.mass
    }

    /// The share that came from ore veins.
    pub fn ore_share(&self) -> f32 {
        self.ore / self.mass
    }

    /// Ground by a journey: the given share of the way to clay.
    pub fn ground(self, share: f32) -> Self {
        Self { grain: self.grain + (FINEST_PHI * self.mass - self.grain) * share, ..self }
    }

    /// Takes some mass out of the load.
    pub fn take(&mut self, mass: f32) -> Self {
        if mass <= 0.0 {
            return Self::default();
        }
        let share = (mass / self.mass).min(1.0);
        let taken = *self * share;
        *self = *self * (1.0 - share);
        taken
    }
}

impl Add for Debris {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            mass: self.mass + other.mass,
            grain: self.grain + other.grain,
            silica: self.silica + other.silica,
            ore: self.ore + other.ore,
        }
    }
}

impl AddAssign for Debris {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul<f32> for Debris {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self {
            mass: self.mass * factor,
            grain: self.grain * factor,
            silica: self.silica * factor,
            ore: self.ore * factor,
        }
    }
}

/// What kind of water lies on a tile of land.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pool {
    None,
    /// It overflows.
    Fresh,
    /// Water leaves it only by evaporating.
    Salt,
    /// A closed hollow too dry to hold a lake.
    Pan,
}

/// What the rivers have brought to each tile in one round of erosion.
pub(crate) struct Delivery {
    pub span_my: f32,
    /// As a thickness.
    pub debris: Vec<Debris>,
    /// The area of the cells lying at the tile. Deposits go to those, so a tile with none takes none.
    pub floor_km2: Vec<f32>,
    pub pool: Vec<Pool>,
    pub discharge_m3_s: Vec<f32>,
}
