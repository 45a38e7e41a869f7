//! Living planets: plates drift over a sphere of hexagons, and mountains rise and wear down.
//!
//! ```
//! use tectonaut::Recipe;
//!
//! let mut recipe = Recipe::open("terra")?;
//! recipe.set_seed("my world")?.set("tiles", "2562")?.set_age_my(100.0)?;
//! let mut world = recipe.build();
//! world.advance_my(10.0)?;
//!
//! let land = world.tiles().filter(|tile| tile.elevation_m > 0.0).count();
//! println!("{land} tiles of land at {} My", world.age_my());
//! assert!(land > 0 && world.age_my() == 110.0);
//! # Ok::<(), tectonaut::Error>(())
//! ```

#![warn(missing_docs)]

#[macro_use]
mod macros;

mod api;
mod cli;
mod climate;
mod detail;
mod error;
mod export;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod genesis;
mod history;
mod map;
mod pace;
mod planet;
mod rivers;
mod rocks;
mod sphere;
#[cfg(feature = "stages")]
#[doc(hidden)]
pub mod stages;
mod store;
mod tectonics;
mod terminal_style;
#[cfg(test)]
mod testing;
mod tui;
mod wording;

pub use api::{Recipe, Tile, World};
pub use error::Error;

/// Runs the `tectonaut` program with the process's arguments.
pub fn run_command_line() -> std::process::ExitCode {
    cli::main()
}
