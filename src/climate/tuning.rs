//! The climate's constants. Each was fitted, within bounds that are physically plausible, to Earth's observed
//! climate; docs/climate.md gives the method. None refers to a place.

// Radiation. Heat lost to space is GLOW_W_M2 + GLOW_W_M2_C × temperature.
pub(super) const GLOW_W_M2: f32 = 216.5;
pub(super) const GLOW_W_M2_C: f32 = 2.14;
pub(super) const ALBEDO: f32 = 0.26;
pub(super) const LOW_SUN_ALBEDO: f32 = 0.177;
pub(super) const ICE_ALBEDO: f32 = 0.54;
pub(super) const SNOW_FROM_C: f32 = -0.974;
pub(super) const SNOW_SPAN_C: f32 = 8.29;
pub(super) const ICE_SPAN_C: f32 = 6.0;
pub(super) const LAPSE_C_KM: f32 = 5.78;

// Each latitude's balance. Capacities are W·year/m²/°C; couplings and diffusion are W/m²/°C.
pub(super) const LAND_CAPACITY: f32 = 0.105;
pub(super) const SEA_CAPACITY: f32 = 7.16;
pub(super) const ICE_CAPACITY: f32 = 0.3;
pub(super) const LAND_COUPLING: f32 = 12.7;
pub(super) const SEA_COUPLING: f32 = 25.2;
pub(super) const HEAT_DIFFUSION: f32 = 0.322;
pub(super) const HADLEY_DIFFUSION: f32 = 1.33;

// Air temperature from place to place. AIR_CAPACITY is W·day/m²/°C.
pub(super) const AIR_CAPACITY: f32 = 43.5;
pub(super) const ALOFT_COUPLING: f32 = 5.8;
pub(super) const SURFACE_COUPLING: f32 = 13.0;
pub(super) const GROUND_CAPACITY: f32 = 0.52;
pub(super) const HEAT_MIXING_KM2_DAY: f32 = 49_700.0;
pub(super) const HEAT_STORM_MIXING: f32 = 137.0;
pub(super) const HEAT_BARRIER_PER_KM: f32 = 0.836;
pub(super) const LAND_ALBEDO: f32 = -0.011;
pub(super) const SNOW_ALBEDO: f32 = 0.278;
pub(super) const CLOUD_ALBEDO: f32 = 0.106;
pub(super) const CLOUD_BLANKET_W_M2: f32 = 24.2;
pub(super) const CLOUDY_MM_DAY: f32 = 3.66;
pub(super) const EVAPORATION_COOLING: f32 = 4.05;
pub(super) const HIGHLAND_HEATING_W_M2: f32 = 9.4;
pub(super) const INVERSION: f32 = 0.39;

// The rain belt and the cells. Widths and phases are in cells, and FRICTION is in units of the Coriolis rate at a pole.
pub(super) const HADLEY_DEG: f32 = 33.1;
pub(super) const BELT_REACH: f32 = 1.38;
pub(super) const BELT_SHARPNESS_C: f32 = 4.26;
pub(super) const BELT_BLUR_KM: f32 = 684.0;
pub(super) const BELT_LAG: f32 = 0.0393;
pub(super) const BELT_SWING: f32 = 0.911;
pub(super) const BELT_INFLUENCE: f32 = 1.18;
pub(super) const CELL_SHIFT: f32 = 0.71;
pub(super) const TURNING_SINE: f32 = 0.3;
pub(super) const TRADE_M_S: f32 = 6.96;
pub(super) const HADLEY_M_S: f32 = 1.87;
pub(super) const WESTERLY_M_S: f32 = 2.5;
pub(super) const FERREL_M_S: f32 = 1.84;
pub(super) const POLAR_CELL: f32 = 0.05;
pub(super) const DOLDRUM_M_S: f32 = 0.0;

// Monsoons and storms.
pub(super) const PLATEAU_C_KM: f32 = 4.0;
pub(super) const PRESSURE_BLUR_KM: f32 = 571.0;
pub(super) const GREATEST_WARMTH_C: f32 = 9.91;
pub(super) const RIDGE_BREAK_C: f32 = 7.22;
pub(super) const RIDGE_PHASE: f32 = 1.12;
pub(super) const RIDGE_WIDTH: f32 = 0.2;
pub(super) const MONSOON_M_S: f32 = 0.508;
pub(super) const FRICTION: f32 = 0.538;
pub(super) const INFLOW: f32 = 0.424;
pub(super) const LOCAL_STORMS: f32 = 0.21;
pub(super) const STORMS_FROM: f32 = 0.396;
pub(super) const STORMS_SPAN: f32 = 0.444;
pub(super) const ALOFT_M_S: f32 = 0.324;

// The ocean.
pub(super) const BOUNDARY_CURRENT_KM: f32 = 30.0;
pub(super) const GYRE_REACH_KM: f32 = 38_500.0;
pub(super) const GYRE_STRENGTH: f32 = 7.12;
pub(super) const WIND_DRIFT: f32 = 0.00225;
pub(super) const SEA_MIXING_KM2_DAY: f32 = 30.0;
pub(super) const SEA_MEMORY_DAYS: f32 = 281.0;
pub(super) const COLDEST_WATER_C: f32 = -4.83;
pub(super) const UPWELLING: f32 = 0.4;
pub(super) const OVERTURNING: f32 = 1.15;
pub(super) const SEA_REACH_KM: f32 = 501.0;

// Vapour.
pub(super) const VAPOUR_PER_C: f32 = 0.0537;
pub(super) const VAPOUR_HEIGHT_KM: f32 = 4.26;
pub(super) const COLUMN_INERTIA: f32 = 0.875;
pub(super) const VAPOUR_CARRIAGE: f32 = 0.664;
pub(super) const VAPOUR_MIXING_KM2_DAY: f32 = 94_500.0;
pub(super) const VAPOUR_STORM_MIXING: f32 = 29_500.0;
pub(super) const VAPOUR_BARRIER_KM: f32 = 2.48;
pub(super) const EVAPORATION_PER_M_S: f32 = 0.0485;
pub(super) const GUST_M_S: f32 = 2.0;
pub(super) const SEA_HUMIDITY: f32 = 1.1;
pub(super) const LAND_THIRST: f32 = 0.876;
pub(super) const RECYCLING: f32 = 0.54;
pub(super) const SOIL_MEMORY: f32 = 0.474;

// Rain. Each LIFT adds to the logarithm of its rate.
pub(super) const RAIN_DAYS: f32 = 1.0;
pub(super) const BELT_LIFT: f32 = 0.56;
pub(super) const BELT_WIDTH: f32 = 0.31;
pub(super) const SINKING: f32 = 0.324;
pub(super) const SINKING_PHASE: f32 = 0.88;
pub(super) const SINKING_WIDTH: f32 = 0.354;
pub(super) const FLANK_LIFT: f32 = 1.8;
pub(super) const FLANK_SUMMER_LIFT: f32 = 0.3;
pub(super) const FLANK_PHASE: f32 = 0.95;
pub(super) const FLANK_WIDTH: f32 = 0.3;
pub(super) const FLANK_REACH_KM: f32 = 2500.0;
pub(super) const STORM_LIFT: f32 = 0.114;
pub(super) const UPSLOPE_LIFT: f32 = 0.838;
pub(super) const UPSLOPE_PER_M_S: f32 = 32.7;
pub(super) const POLEWARD_LIFT: f32 = 1.67;
pub(super) const OUTER_POLEWARD_LIFT: f32 = 0.037;
pub(super) const POLEWARD_M_S: f32 = 1.43;
pub(super) const LOW_LIFT: f32 = 0.0204;
pub(super) const SEA_WARMTH_LIFT: f32 = 0.303;
pub(super) const SUMMER_LIFT: f32 = 0.6;
pub(super) const LAND_LIFT: f32 = -0.0572;
pub(super) const WARMTH_LIFT: f32 = -0.0337;
pub(super) const HEIGHT_LIFT: f32 = -0.449;

// From the mesh down to a tile.
pub(super) const TILE_UPSLOPE: f32 = 0.294;
pub(super) const TILE_UPSLOPE_PER_M_S: f32 = 29.0;
pub(super) const TILE_HEIGHT_PER_KM: f32 = 0.122;
pub(super) const OWN_KIND: f32 = 0.133;
