//! The scores as a table, JSON, a score sheet and a web page.

pub mod destination;
mod earlier_page;
pub mod json;
pub mod page;
mod paths;
pub mod sheet;
pub mod table;
