//! What runs out in a test, worked out from the reference's best packing.

use crate::reference;
use crate::validators::input::{BOX_SIZES, Counts, LARGEST_DISH};
use crate::words::{grouped, joined};

/// Where the best packing ends.
pub struct Ending {
    /// The dishes that stay behind, and the boxes that stay empty.
    pub left: Counts,
    /// The loads that it uses, in order, each as its dishes and its box.
    pub loads: Vec<(&'static [usize], usize)>,
}

impl Ending {
    pub fn of(input: &Counts) -> Self {
        let mut left = *input;
        let mut loads = Vec::new();
        let packing = reference::pack(input.dishes, input.boxes);
        for ((dishes, capacity), times) in reference::STEPS.into_iter().zip(packing) {
            left.boxes[capacity] -= times;
            for &size in dishes {
                left.dishes[size] -= times;
            }
            loads.extend((times > 0).then_some((dishes, capacity)));
        }
        Self { left, loads }
    }

    /// The dishes in the last box of this capacity, if there are such boxes and none stays empty.
    pub fn runs_out_on(&self, capacity: usize) -> Option<&'static [usize]> {
        let last = self.loads.iter().rfind(|load| load.1 == capacity)?;
        (self.left.boxes[capacity] == 0).then_some(last.0)
    }
}

/// The one value that all of them have.
pub fn shared<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    let first = values.next()?;
    values.all(|value| value == first).then_some(first)
}

pub fn number(count: u64) -> String {
    let words = "no one two three four five six seven eight nine";
    let word = words.split(' ').nth(count.min(10) as usize);
    word.map_or_else(|| grouped(count, ","), String::from)
}

/// `one 3`, `some 3s` or `perhaps 3s`, whichever is true of all the counts.
fn amount(counts: Vec<u64>, one: String, many: String) -> Option<String> {
    match shared(counts.iter()) {
        Some(0) => None,
        Some(1) => Some(format!("one {one}")),
        Some(&count) if count < 10 => Some(format!("{} {many}", number(count))),
        Some(&count) => Some(format!("{} of the {many}", number(count))),
        None if counts.contains(&0) => Some(format!("perhaps {many}")),
        None => Some(format!("some {many}")),
    }
}

/// Says only what is true of each of these inputs.
pub fn what_runs_out(inputs: &[Counts]) -> String {
    if inputs.iter().all(|input| input.boxes == [0; 7]) {
        return "there is no box, so every dish stays behind".into();
    }
    let endings: Vec<Ending> = inputs.iter().map(Ending::of).collect();
    let run_out = BOX_SIZES.into_iter().filter_map(|capacity| {
        let last_loads = endings.iter().map(|ending| ending.runs_out_on(capacity));
        let last_loads: Vec<&[usize]> = last_loads.collect::<Option<_>>()?;
        Some(match shared(last_loads.into_iter()) {
            Some([size]) => format!("{capacity}-boxes run out on a {size}"),
            Some(sizes) => {
                let load = joined(sizes).replace(", ", "+");
                format!("{capacity}-boxes run out on {load}")
            }
            None => format!("{capacity}-boxes run out"),
        })
    });
    let behind = (1..=LARGEST_DISH).filter_map(|size| {
        let counts = endings.iter().map(|ending| ending.left.dishes[size]);
        amount(counts.collect(), size.to_string(), format!("{size}s"))
    });
    let empty = BOX_SIZES.into_iter().filter_map(|size| {
        let counts = endings.iter().map(|ending| ending.left.boxes[size]);
        amount(
            counts.collect(),
            format!("{size}-box"),
            format!("{size}-boxes"),
        )
    });

    let mut parts = vec![joined(run_out)];
    parts.push(match joined(behind) {
        dishes if dishes.is_empty() => "every dish is packed".into(),
        dishes => format!("left behind: {dishes}"),
    });
    let empty = joined(empty);
    parts.extend((!empty.is_empty()).then(|| format!("left empty: {empty}")));
    parts.retain(|part| !part.is_empty());
    parts.join("; ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn input(dishes: [u64; 6], [b1, b2, b4, b6]: [u64; 4]) -> Counts {
        let mut counts = Counts::default();
        counts.dishes[1..].copy_from_slice(&dishes);
        counts.boxes = [0, b1, b2, 0, b4, 0, b6];
        counts
    }

    #[test]
    fn it_tells_of_everything_that_is_left() {
        // A 3 takes the 4-box, and two 2s take the 6-boxes, each with a 1.
        assert_eq!(
            what_runs_out(&[input([3, 14, 1, 0, 0, 0], [0, 0, 1, 2])]),
            "4-boxes run out on a 3, 6-boxes run out on 1+2; left behind: one 1, 12 of the 2s"
        );
        assert_eq!(
            what_runs_out(&[input([0, 0, 0, 0, 1, 0], [1, 0, 2, 1])]),
            "6-boxes run out on a 5; every dish is packed; left empty: one 1-box, two 4-boxes"
        );
    }

    #[test]
    fn of_several_inputs_it_says_only_what_holds_for_all() {
        let ones = |count, boxes| input([count, 0, 0, 0, 0, 0], [0, 0, 0, boxes]);
        assert_eq!(
            what_runs_out(&[ones(4, 1), ones(8, 2)]),
            "6-boxes run out on 1+1+1; left behind: some 1s"
        );
        assert_eq!(
            what_runs_out(&[ones(4, 1), ones(2, 1)]),
            "6-boxes run out; left behind: perhaps 1s"
        );
        assert_eq!(
            what_runs_out(&[ones(3, 1), ones(3, 2)]),
            "every dish is packed; left empty: perhaps 6-boxes"
        );
    }
}
