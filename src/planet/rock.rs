//! The kinds of rock and what each is like.

named_enum!(Rock {
    Gabbro = "gabbro",
    Basalt = "basalt",
    Diorite = "diorite",
    Andesite = "andesite",
    Granite = "granite",
    Rhyolite = "rhyolite",
    Gneiss = "gneiss",
    Schist = "schist",
    Sandstone = "sandstone",
    Shale = "shale",
});

named_enum!(
    /// The setting that a layer formed in.
    Origin {
        Ridge = "ridge",
        Basement = "basement",
        Arc = "arc",
        Hotspot = "hotspot",
        Flood = "flood",
        Collision = "collision",
        Burial = "burial",
        Basin = "basin",
        Shelf = "shelf",
        DeepSea = "deep-sea",
    }
);

/// Tonnes per cubic metre.
pub(crate) const MANTLE_DENSITY: f32 = 3.3;
pub(crate) const WATER_DENSITY: f32 = 1.03;

impl Rock {
    /// Tonnes per cubic metre.
    #[inline]
    pub fn density(self) -> f32 {
        match self {
            Self::Gabbro => 2.98,
            Self::Basalt => 2.88,
            Self::Diorite => 2.83,
            Self::Andesite | Self::Granite => 2.72,
            Self::Rhyolite => 2.6,
            Self::Gneiss => 2.83,
            Self::Schist => 2.81,
            Self::Sandstone | Self::Shale => 2.55,
        }
    }

    /// How far one kilometre of it raises the surface once the crust has settled, by Airy's isostasy.
    #[inline]
    pub fn lift(self) -> f32 {
        1.0 - self.density() * (1.0 / MANTLE_DENSITY)
    }

    /// Everything but the dark rock of the seafloor counts as continental rock.
    #[inline]
    pub fn is_continental(self) -> bool {
        !matches!(self, Self::Gabbro | Self::Basalt)
    }

    pub fn is_sediment(self) -> bool {
        matches!(self, Self::Sandstone | Self::Shale)
    }

    pub fn family(self) -> &'static str {
        match self {
            Self::Gabbro | Self::Diorite | Self::Granite => "intrusive igneous",
            Self::Basalt | Self::Andesite | Self::Rhyolite => "volcanic",
            Self::Gneiss | Self::Schist => "metamorphic",
            Self::Sandstone | Self::Shale => "sedimentary",
        }
    }
}

impl Origin {
    pub fn story(self) -> &'static str {
        match self {
            Self::Ridge => "formed at a spreading ridge",
            Self::Basement => "part of the first continents",
            Self::Arc => "melted above a sinking plate",
            Self::Hotspot => "erupted over a hotspot",
            Self::Flood => "poured out by a new mantle plume",
            Self::Collision => "thrust up where crust piled together",
            Self::Burial => "sediment baked by deep burial",
            Self::Basin => "laid by rivers in a basin",
            Self::Shelf => "laid in a shallow sea",
            Self::DeepSea => "settled on the deep seafloor",
        }
    }
}
