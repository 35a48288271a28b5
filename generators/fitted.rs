use super::Shape;
pub const ALL_ONES: &[Shape] = &[];
pub const SIX_BOXES: &[Shape] = &[];
pub const LARGE_DISHES: &[Shape] = &[];
pub const ANY_SMALL: &[Shape] = &[];
pub const FULL_SIZE: &[Shape] = &[];
