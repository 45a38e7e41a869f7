//! The climate's constants. Each was fitted, within bounds that are physically plausible, to Earth's observed
//! climate; docs/climate.md gives the method. None refers to a place.

// Radiation. Heat lost to space is GLOW_W_M2 + GLOW_W_M2_C × temperature.
pub(super) const GLOW_W_M2: f32 = 209.5;
pub(super) const GLOW_W_M2_C: f32 = 2.38;
pub(super) const ALBEDO: f32 = 0.275;
pub(super) const LOW_SUN_ALBEDO: f32 = 0.159;
pub(super) const ICE_ALBEDO: f32 = 0.53;
pub(super) const SNOW_FROM_C: f32 = -0.845;
pub(super) const SNOW_SPAN_C: f32 = 14.6;
pub(super) const ICE_SPAN_C: f32 = 7.5;
pub(super) const LAPSE_C_KM: f32 = 5.73;

// Each latitude's balance. Capacities are W·year/m²/°C; couplings and diffusion are W/m²/°C.
pub(super) const LAND_CAPACITY: f32 = 0.1;
pub(super) const SEA_CAPACITY: f32 = 6.12;
pub(super) const ICE_CAPACITY: f32 = 0.3;
pub(super) const LAND_COUPLING: f32 = 11.0;
pub(super) const SEA_COUPLING: f32 = 25.0;
pub(super) const HEAT_DIFFUSION: f32 = 0.3;
pub(super) const HADLEY_DIFFUSION: f32 = 1.0;

// Air temperature from place to place. AIR_CAPACITY is W·day/m²/°C.
pub(super) const AIR_CAPACITY: f32 = 47.3;
pub(super) const ALOFT_COUPLING: f32 = 6.42;
pub(super) const SURFACE_COUPLING: f32 = 8.0;
pub(super) const GROUND_CAPACITY: f32 = 0.547;
pub(super) const HEAT_MIXING_KM2_DAY: f32 = 54_100.0;
pub(super) const HEAT_STORM_MIXING: f32 = 942.0;
pub(super) const HEAT_BARRIER_PER_KM: f32 = 1.29;
pub(super) const LAND_ALBEDO: f32 = -0.0323;
pub(super) const SNOW_ALBEDO: f32 = 0.202;
pub(super) const CLOUD_ALBEDO: f32 = 0.0388;
pub(super) const CLOUD_BLANKET_W_M2: f32 = 12.1;
pub(super) const CLOUDY_MM_DAY: f32 = 2.6;
pub(super) const EVAPORATION_COOLING: f32 = 4.47;
pub(super) const HIGHLAND_HEATING_W_M2: f32 = 8.28;
pub(super) const INVERSION: f32 = 0.688;

// The rain belt and the cells. Widths and phases are in cells, and FRICTION is in units of the Coriolis rate at a pole.
pub(super) const HADLEY_DEG: f32 = 31.5;
pub(super) const BELT_REACH: f32 = 1.2;
pub(super) const BELT_SHARPNESS_C: f32 = 4.04;
pub(super) const BELT_BLUR_KM: f32 = 1160.0;
pub(super) const BELT_LAG: f32 = 0.209;
pub(super) const BELT_SWING: f32 = 0.885;
pub(super) const BELT_INFLUENCE: f32 = 1.07;
pub(super) const CELL_SHIFT: f32 = 0.471;
pub(super) const TURNING_SINE: f32 = 0.193;
pub(super) const TRADE_M_S: f32 = 6.01;
pub(super) const HADLEY_M_S: f32 = 1.47;
pub(super) const WESTERLY_M_S: f32 = 2.5;
pub(super) const FERREL_M_S: f32 = 1.67;
pub(super) const POLAR_CELL: f32 = 0.0895;
pub(super) const DOLDRUM_M_S: f32 = 0.0;

// Monsoons and storms.
pub(super) const PLATEAU_C_KM: f32 = 4.0;
pub(super) const PRESSURE_BLUR_KM: f32 = 683.0;
pub(super) const GREATEST_WARMTH_C: f32 = 8.0;
pub(super) const RIDGE_BREAK_C: f32 = 3.0;
pub(super) const RIDGE_PHASE: f32 = 0.9;
pub(super) const RIDGE_WIDTH: f32 = 0.4;
pub(super) const MONSOON_M_S: f32 = 0.458;
pub(super) const FRICTION: f32 = 0.464;
pub(super) const INFLOW: f32 = 0.52;
pub(super) const LOCAL_STORMS: f32 = 0.283;
pub(super) const STORMS_FROM: f32 = 0.503;
pub(super) const STORMS_SPAN: f32 = 0.424;
pub(super) const ALOFT_M_S: f32 = 0.138;

// The ocean.
pub(super) const BOUNDARY_CURRENT_KM: f32 = 100.0;
pub(super) const GYRE_REACH_KM: f32 = 46_500.0;
pub(super) const GYRE_STRENGTH: f32 = 6.0;
pub(super) const WIND_DRIFT: f32 = 0.008;
pub(super) const SEA_MIXING_KM2_DAY: f32 = 300.0;
pub(super) const SEA_MEMORY_DAYS: f32 = 250.0;
pub(super) const COLDEST_WATER_C: f32 = -3.67;
pub(super) const UPWELLING: f32 = 0.8;
pub(super) const OVERTURNING: f32 = 1.0;
pub(super) const SEA_REACH_KM: f32 = 100.0;

// Vapour.
pub(super) const VAPOUR_PER_C: f32 = 0.0527;
pub(super) const VAPOUR_HEIGHT_KM: f32 = 3.64;
pub(super) const COLUMN_INERTIA: f32 = 0.86;
pub(super) const VAPOUR_CARRIAGE: f32 = 0.717;
pub(super) const VAPOUR_MIXING_KM2_DAY: f32 = 156_000.0;
pub(super) const VAPOUR_STORM_MIXING: f32 = 28_500.0;
pub(super) const VAPOUR_BARRIER_KM: f32 = 2.12;
pub(super) const EVAPORATION_PER_M_S: f32 = 0.0452;
pub(super) const GUST_M_S: f32 = 2.92;
pub(super) const SEA_HUMIDITY: f32 = 1.1;
pub(super) const LAND_THIRST: f32 = 0.682;
pub(super) const RECYCLING: f32 = 0.494;
pub(super) const SOIL_MEMORY: f32 = 0.159;

// Rain. Each LIFT adds to the logarithm of its rate.
pub(super) const RAIN_DAYS: f32 = 1.24;
pub(super) const BELT_LIFT: f32 = 0.586;
pub(super) const BELT_WIDTH: f32 = 0.279;
pub(super) const SINKING: f32 = 1.5;
pub(super) const SINKING_PHASE: f32 = 0.875;
pub(super) const SINKING_WIDTH: f32 = 0.329;
pub(super) const STORM_LIFT: f32 = 0.0845;
pub(super) const UPSLOPE_LIFT: f32 = 0.73;
pub(super) const UPSLOPE_PER_M_S: f32 = 27.7;
pub(super) const POLEWARD_LIFT: f32 = 1.58;
pub(super) const OUTER_POLEWARD_LIFT: f32 = 0.0;
pub(super) const POLEWARD_M_S: f32 = 1.0;
pub(super) const LOW_LIFT: f32 = -0.0323;
pub(super) const SEA_WARMTH_LIFT: f32 = 0.2;
pub(super) const SUMMER_LIFT: f32 = 0.58;
pub(super) const LAND_LIFT: f32 = -0.0641;
pub(super) const WARMTH_LIFT: f32 = -0.0201;
pub(super) const HEIGHT_LIFT: f32 = -0.447;

// From the mesh down to a tile.
pub(super) const TILE_UPSLOPE: f32 = 0.41;
pub(super) const TILE_UPSLOPE_PER_M_S: f32 = 26.7;
pub(super) const TILE_HEIGHT_PER_KM: f32 = 0.0279;
pub(super) const OWN_KIND: f32 = 0.324;
