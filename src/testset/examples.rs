//! For each kind of test that the audit requires, makes an input of that kind. If the limits allow no such
//! input, the audit does not require one.

use super::required::Kind;
use crate::reference::STEPS;
use crate::validators::input::Counts;
use crate::validators::limits::Limits;

impl Kind {
    /// It tries the inputs within `limits` that come closest, so `None` means that there is none. That does
    /// not hold for the kinds that nearly any random input has, such as [`Kind::Magnitude`].
    pub fn example(self, limits: &Limits) -> Option<Counts> {
        let [mut fewest, mut most] = fewest_and_most_boxes(limits);
        // Each start is filled up to its N with dishes of one size.
        let mut starts = vec![(fewest, limits.n.max), (most, limits.n.max)];
        match self {
            Self::BoxesTooSmall => {
                for size in limits.dish_sizes() {
                    let mut start = fewest;
                    start.boxes[..size].copy_from_slice(&most.boxes[..size]);
                    starts.push((start, limits.n.max.min(most.boxes[..size].iter().sum())));
                }
            }
            Self::ShortOf6Boxes => {
                let least = limits
                    .n
                    .min
                    .saturating_sub(most.boxes[4])
                    .max(fewest.boxes[6])
                    .max(1);
                for b6 in [least, least.max(limits.n.min.div_ceil(2))] {
                    let mut start = fewest;
                    (start.dishes[5], start.dishes[6]) = (b6, 1);
                    (start.boxes[4], start.boxes[6]) = (most.boxes[4], b6);
                    starts.push((start, limits.n.min));
                }
            }
            Self::LargerThanSubtask { .. } => {
                let boxes =
                    std::array::from_fn(|size| fewest.boxes[size].max(1).min(most.boxes[size]));
                starts.push((Counts { boxes, ..fewest }, limits.n.max));
            }
            Self::MostChoices(_) => {
                most.boxes[2] = fewest.boxes[2];
                most.dishes[2] = if limits.p.contains(2) {
                    limits.n.max / 2
                } else {
                    0
                };
                starts.push((most, limits.n.max));
            }
            Self::RepeatedStep { step, times, n } => {
                let (sizes, capacity) = STEPS[step];
                fewest.boxes[capacity] = fewest.boxes[capacity].max(times);
                starts = vec![(with_loads(fewest, sizes, times), n)];
                // The boxes that must be there besides may have to be filled, each size with one load.
                for (size, _) in limits.box_bounds() {
                    let others = fewest.boxes[size] - if size == capacity { times } else { 0 };
                    for (start, n) in starts.clone() {
                        let loads = STEPS.iter().filter(|load| load.1 == size && others > 0);
                        starts.extend(loads.map(|load| (with_loads(start, load.0, others), n)));
                    }
                }
            }
            _ => {}
        }
        let filled = |(start, n): (Counts, u64)| {
            let sizes = limits.dish_sizes().rev();
            sizes.map(move |size| with_loads(start, &[size], n.saturating_sub(start.n())))
        };
        let mut inputs = starts.into_iter().flat_map(filled);
        inputs.find(|input| limits.admits(input) && self.includes(input))
    }
}

/// The counts with every box count at its least, and those with each at its most. Neither has a dish.
pub fn fewest_and_most_boxes(limits: &Limits) -> [Counts; 2] {
    let (mut fewest, mut most) = (Counts::default(), Counts::default());
    for (capacity, bounds) in limits.box_bounds() {
        (fewest.boxes[capacity], most.boxes[capacity]) = (bounds.min, bounds.max);
    }
    [fewest, most]
}

fn with_loads(mut counts: Counts, sizes: &[usize], times: u64) -> Counts {
    for &size in sizes {
        counts.dishes[size] += times;
    }
    counts
}

#[test]
fn a_demand_has_an_example_if_any_input_meets_it() {
    use crate::generators::{random, rng_for};
    use crate::validators::limits::Bounds;
    use rand::RngExt;
    let rng = &mut rng_for(0, "examples");
    let mut seen = [0; 2];
    for _ in 0..300 {
        let mut bounds = |least: u64, most: u64| {
            let ends = [0; 2].map(|_| rng.random_range(least..=most));
            Bounds {
                min: ends[0].min(ends[1]),
                max: ends[0].max(ends[1]),
            }
        };
        let limits = Limits {
            n: bounds(1, 14),
            boxes: [0; 4].map(|_| bounds(0, 4)),
            p: bounds(1, 6),
        };
        let inputs: Vec<Counts> = (0..1000)
            .map(|_| random::counts(&limits, 14, rng))
            .collect();
        let steps =
            (0..STEPS.len()).filter_map(|step| super::required::repeated_step(step, &limits));
        let others = [
            Kind::BoxesTooSmall,
            Kind::ShortOf6Boxes,
            Kind::LargerThanSubtask { id: 1, limits },
            Kind::MostChoices(limits),
        ];
        for (place, kind) in others
            .into_iter()
            .chain(steps.map(|(kind, _)| kind))
            .enumerate()
        {
            let has_example = kind.example(&limits).is_some();
            let met_by = inputs.iter().find(|input| kind.includes(input));
            assert!(
                has_example || met_by.is_none(),
                "demand {place}, {limits:?}: {met_by:?}"
            );
            seen[usize::from(has_example)] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 300), "{seen:?}");
}
