//! The stack of rock layers in one cell of crust.

use super::{Origin, Rock};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Layer {
    pub thickness_km: f32,
    /// The planet's age when it formed; negative for rock older than age 0.
    pub formed_my: f32,
    pub rock: Rock,
    pub origin: Origin,
}

impl Layer {
    pub fn new(rock: Rock, origin: Origin, thickness_km: f32, formed_my: f32) -> Self {
        Self { thickness_km, formed_my, rock, origin }
    }

    /// Takes in another layer. Its own kind stays; the age is averaged by thickness.
    fn absorb(&mut self, other: Layer) {
        self.thickness_km += other.thickness_km;
        self.formed_my += (other.formed_my - self.formed_my) * other.thickness_km / self.thickness_km;
    }

    fn is_like(&self, other: &Layer) -> bool {
        self.rock == other.rock && self.origin == other.origin
    }
}

/// Totals over a column.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bulk {
    pub thickness_km: f32,
    pub continental_km: f32,
    /// How far the column floats above bare mantle.
    pub lift_km: f32,
}

pub(crate) const MOST_LAYERS: usize = 9;

/// Sediment deeper than this recrystallises.
const METAMORPHIC_DEPTH_KM: f32 = 5.0;

/// Oceanic crust is about 7 km thick: lava and dykes over gabbro.
const SEAFLOOR_GABBRO_KM: f32 = 5.0;
const SEAFLOOR_BASALT_KM: f32 = 2.0;
pub(crate) const SEAFLOOR_KM: f32 = SEAFLOOR_GABBRO_KM + SEAFLOOR_BASALT_KM;

/// Never empty.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    count: u8,
    layers: [Layer; MOST_LAYERS],
}

impl Column {
    /// `None` unless there are from 1 to [`MOST_LAYERS`] layers, which are given bottom first.
    pub fn from_layers(layers: &[Layer]) -> Option<Self> {
        let mut column = Self { count: layers.len() as u8, layers: [*layers.first()?; MOST_LAYERS] };
        column.layers.get_mut(..layers.len())?.copy_from_slice(layers);
        Some(column)
    }

    pub fn of(layer: Layer) -> Self {
        Self { count: 1, layers: [layer; MOST_LAYERS] }
    }

    pub fn seafloor(formed_my: f32) -> Self {
        let mut column = Self::of(Layer::new(Rock::Gabbro, Origin::Ridge, SEAFLOOR_GABBRO_KM, formed_my));
        column.lay(Layer::new(Rock::Basalt, Origin::Ridge, SEAFLOOR_BASALT_KM, formed_my));
        column
    }

    /// Bottom first.
    #[inline]
    pub fn layers(&self) -> &[Layer] {
        &self.layers[..usize::from(self.count)]
    }

    pub fn top(&self) -> &Layer {
        &self.layers[usize::from(self.count) - 1]
    }

    #[inline]
    pub fn bulk(&self) -> Bulk {
        let mut bulk = Bulk::default();
        for layer in self.layers() {
            bulk.thickness_km += layer.thickness_km;
            bulk.lift_km += layer.thickness_km * layer.rock.lift();
            bulk.continental_km += if layer.rock.is_continental() { layer.thickness_km } else { 0.0 };
        }
        bulk
    }

    /// Adds a layer on top.
    pub fn lay(&mut self, layer: Layer) {
        self.insert(usize::from(self.count), layer);
    }

    /// Adds rock at depth: into a layer of its kind, or else just above the dark rock at the base.
    pub fn intrude(&mut self, layer: Layer) {
        let like = self.layers().iter().rposition(|other| other.is_like(&layer));
        let above_base = self.layers().iter().take_while(|other| !other.rock.is_continental()).count();
        self.insert(like.map_or(above_base, |at| at + 1), layer);
    }

    fn insert(&mut self, mut at: usize, layer: Layer) {
        if layer.thickness_km <= 0.0 {
            return;
        }
        if at > 0 && self.layers[at - 1].is_like(&layer) {
            return self.layers[at - 1].absorb(layer);
        }
        if usize::from(self.count) == MOST_LAYERS && self.merge_thinnest() < at {
            at -= 1;
        }
        self.layers.copy_within(at..usize::from(self.count), at + 1);
        self.layers[at] = layer;
        self.count += 1;
        // A merge may have brought two like layers together.
        if let Some(lower) = self.layers().windows(2).position(|pair| pair[0].is_like(&pair[1])) {
            let upper = self.remove(lower + 1);
            self.layers[lower].absorb(upper);
        }
    }

    fn remove(&mut self, at: usize) -> Layer {
        let layer = self.layers[at];
        self.layers.copy_within(at + 1..usize::from(self.count), at);
        self.count -= 1;
        layer
    }

    /// Frees a place by folding the thinnest layer into the nearest of its own class, continental or not,
    /// so that neither total changes. Returns where the layer was.
    fn merge_thinnest(&mut self) -> usize {
        let layers = self.layers();
        let pairs = (0..layers.len()).filter_map(|lower| {
            let class = layers[lower].rock.is_continental();
            let upper = (lower + 1..layers.len()).find(|&at| layers[at].rock.is_continental() == class)?;
            Some(if layers[lower].thickness_km < layers[upper].thickness_km { (lower, upper) } else { (upper, lower) })
        });
        let (thin, thick) = pairs
            .min_by(|a, b| layers[a.0].thickness_km.total_cmp(&layers[b.0].thickness_km))
            .expect("a full column has two layers of one class");
        let merged = layers[thin];
        self.layers[thick].absorb(merged);
        self.remove(thin);
        thin
    }

    /// Removes rock from the top, always leaving some. Returns the thickness removed.
    pub fn strip(&mut self, wanted_km: f32) -> f32 {
        let mut left_km = wanted_km;
        while self.count > 1 && self.top().thickness_km <= left_km {
            left_km -= self.top().thickness_km;
            self.count -= 1;
        }
        let top = &mut self.layers[usize::from(self.count) - 1];
        let last_km = if self.count > 1 { left_km } else { left_km.min(0.5 * top.thickness_km) };
        top.thickness_km -= last_km;
        wanted_km - left_km + last_km
    }

    /// Squeezes (above 1) or stretches (below 1) the continental layers together.
    pub fn scale_continental(&mut self, factor: f32) {
        for layer in &mut self.layers[..usize::from(self.count)] {
            if layer.rock.is_continental() {
                layer.thickness_km *= factor;
            }
        }
    }

    /// Adds continental rock that has been pushed in from the side.
    pub fn thicken(&mut self, added_km: f32, now_my: f32) {
        let continental_km = self.bulk().continental_km;
        // A thin cover on seafloor is overridden; real continent is folded.
        if continental_km < 10.0 && added_km > 0.0 {
            self.lay(Layer::new(Rock::Schist, Origin::Collision, added_km, now_my));
        } else {
            self.scale_continental(1.0 + added_km / continental_km);
            self.bake(now_my);
        }
    }

    /// Turns the lowest bed of deeply buried sediment into schist.
    pub fn bake(&mut self, now_my: f32) {
        let Some(at) = self.layers().iter().position(|layer| layer.rock.is_sediment()) else { return };
        let bottom_km: f32 = self.layers()[at..].iter().map(|layer| layer.thickness_km).sum();
        let baked_km = (bottom_km - METAMORPHIC_DEPTH_KM).min(self.layers[at].thickness_km);
        if baked_km <= 0.0 {
            return;
        }
        self.layers[at].thickness_km -= baked_km;
        let schist = Layer::new(Rock::Schist, Origin::Burial, baked_km, now_my);
        if self.layers[at].thickness_km > 0.0 {
            self.insert(at, schist);
        } else if at > 0 && self.layers[at - 1].is_like(&schist) {
            self.layers[at - 1].absorb(schist);
            self.remove(at);
        } else {
            self.layers[at] = schist;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{macros::Named, testing::seeded_cases};

    #[test]
    fn new_seafloor_is_basalt_over_gabbro() {
        let rocks: Vec<Rock> = Column::seafloor(0.0).layers().iter().map(|layer| layer.rock).collect();
        assert_eq!(rocks, [Rock::Gabbro, Rock::Basalt]);
    }

    #[test]
    fn erosion_takes_the_top_first() {
        let mut column = Column::seafloor(0.0);
        column.lay(Layer::new(Rock::Shale, Origin::DeepSea, 0.5, 10.0));
        assert_eq!(column.strip(1.0), 1.0);
        assert_eq!((column.top().rock, column.top().thickness_km), (Rock::Basalt, 1.5));
    }

    proptest! {
        #![proptest_config(seeded_cases(200))]

        #[test]
        fn no_rock_is_lost_when_layers_merge(additions in prop::collection::vec((0..Rock::ALL.len(), 0.001f32..3.0, any::<bool>()), 1..60)) {
            let mut column = Column::seafloor(0.0);
            let (mut total_km, mut continental_km) = (7.0, 0.0);
            for (rock, km, deep) in additions {
                let layer = Layer::new(Rock::ALL[rock], Origin::Arc, km, 1.0);
                if deep { column.intrude(layer) } else { column.lay(layer) }
                column.bake(2.0);
                total_km += km;
                continental_km += if layer.rock.is_continental() { km } else { 0.0 };
            }
            prop_assert!((column.bulk().thickness_km - total_km).abs() < 1e-3);
            prop_assert!((column.bulk().continental_km - continental_km).abs() < 1e-3);
            prop_assert!(column.layers().iter().all(|layer| layer.thickness_km > 0.0));
        }
    }
}
