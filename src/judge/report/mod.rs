//! The scores as a table, JSON, a score sheet and a web page.

pub mod destination;
pub mod json;
pub mod page;
pub mod sheet;
pub mod table;
