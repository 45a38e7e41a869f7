//! The rock record: what each setting lays down, and what burial makes of it.

mod burial;
mod facies;
#[cfg(test)]
mod tests;

pub(crate) use burial::mature;
pub(crate) use facies::wear_and_lay;
