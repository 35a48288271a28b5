//! Finds wrong programs that win a subtask. It shares no code with the tool, so that it can see what the
//! tool's own measure overlooks.

/// The numbers of dishes of size 1 to 6, then those of boxes of capacity 1, 2, 4 and 6.
pub type Counts = [i64; 10];
/// The sizes of the dishes in a box, and the place of that box's count.
type Load = (&'static [usize], usize);

const B1: usize = 6;
const B2: usize = 7;
const B4: usize = 8;
const B6: usize = 9;
/// Every legal load, in an order that is optimal.
#[rustfmt::skip]
const LOADS: [Load; 17] = [
    (&[6], B6), (&[5], B6), (&[4], B4), (&[4], B6), (&[3], B4), (&[3], B6), (&[2], B2), (&[1, 2], B6), (&[2], B4),
    (&[1, 1, 1], B6), (&[2], B6), (&[1, 1], B4), (&[1, 1], B6), (&[1], B1), (&[1], B2), (&[1], B4), (&[1], B6),
];
/// The limit on N of the package's small subtasks.
const SMALL_N: i64 = 100;
/// A program ends within a second if it takes up to the first number of steps, and surely not above the second.
const STEPS_IN_TIME: i64 = 1_000_000_000;
const STEPS_TOO_SLOW: i64 = 10_000_000_000;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn between(&mut self, low: i64, high: i64) -> i64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + ((mixed ^ mixed >> 31) % (high - low + 1) as u64) as i64
    }

    fn below(&mut self, count: usize) -> usize {
        self.between(0, count as i64 - 1) as usize
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Limits {
    pub n: [i64; 2],
    pub boxes: [[i64; 2]; 4],
    pub p: [i64; 2],
}

/// Those of the small package.
pub const OVERALL: Limits = Limits {
    n: [1, 10_000],
    boxes: [[0, 1_000_000]; 4],
    p: [1, 6],
};

fn dishes(counts: &Counts) -> i64 {
    counts[..6].iter().sum()
}

fn all_units(counts: &Counts) -> i64 {
    (1..=6).zip(counts).map(|(size, count)| size * count).sum()
}

pub fn counts_of(input: &str) -> Counts {
    let numbers: Vec<i64> = input
        .split_whitespace()
        .map(|word| word.parse().unwrap())
        .collect();
    let mut counts = [0; 10];
    counts[B1..].copy_from_slice(&numbers[1..5]);
    for &size in &numbers[5..] {
        counts[size as usize - 1] += 1;
    }
    counts
}

impl Limits {
    /// A subtask that a setter might add. Some dish can be packed in it, and some can be left behind.
    pub fn draw(seed: u64) -> Self {
        let random = &mut Random(seed);
        loop {
            let mut limits = OVERALL;
            let thousands = 1000 * random.between(1, 5);
            limits.n = match random.below(7) {
                0 => [1, random.between(8, 60)],
                1 | 2 => [1, SMALL_N],
                3 | 4 => [1, thousands],
                5 => [random.between(2, thousands), thousands],
                _ => OVERALL.n,
            };
            for bounds in &mut limits.boxes {
                let least = random.between(1, 30);
                *bounds = match random.below(12) {
                    0 => [0, 0],
                    1 => [0, random.between(1, 10)],
                    2 => [least, least + random.between(0, 2) * 40],
                    3 => [least, bounds[1]],
                    _ => *bounds,
                };
            }
            if random.below(3) == 0 {
                let smallest = random.between(1, 3);
                limits.p = [smallest, random.between(smallest, 6)];
            }
            let inputs = limits.inputs(500, random);
            let packed = |input: &Counts| pack(&LOADS, None, input);
            if (limits.boxes != OVERALL.boxes
                || limits.p != OVERALL.p
                || ![SMALL_N, OVERALL.n[1]].contains(&limits.n[1]))
                && inputs.iter().any(|input| packed(input) > 0)
                && inputs.iter().any(|input| packed(input) < all_units(input))
            {
                return limits;
            }
        }
    }

    /// As problem.toml has them.
    pub fn to_toml(self) -> String {
        let fields = |limits: Self| [&[limits.n][..], &limits.boxes, &[limits.p]].concat();
        let named = ["n", "b1", "b2", "b4", "b6", "p"]
            .into_iter()
            .zip(fields(self));
        let narrowed = named
            .zip(fields(OVERALL))
            .filter(|((_, bounds), overall)| bounds != overall);
        let entries: Vec<_> = narrowed
            .map(|((key, bounds), _)| format!("{key} = {bounds:?}"))
            .collect();
        entries.join(", ")
    }

    fn admits(&self, counts: &Counts) -> bool {
        let within = |[low, high]: [i64; 2], value| low <= value && value <= high;
        within(self.n, dishes(counts))
            && (0..4).all(|index| within(self.boxes[index], counts[B1 + index]))
            && (1..=6)
                .zip(counts)
                .all(|(size, &count)| count == 0 || within(self.p, size))
    }

    /// A few dishes and boxes, and then heaps of packed boxes, empty boxes and dishes, to reach the limits.
    fn inputs(&self, tries: usize, random: &mut Random) -> Vec<Counts> {
        let is_allowed = |size: &usize| (self.p[0]..=self.p[1]).contains(&(*size as i64));
        let mut input = || {
            let mut counts = [0; 10];
            for place in (0..10).filter(|&place| place >= B1 || is_allowed(&(place + 1))) {
                counts[place] = random.between(-3, if place < 2 { 7 } else { 3 }).max(0);
            }
            let [least_n, most_n] = self.n;
            let wanted_n =
                [least_n, least_n, SMALL_N + 1, most_n][random.below(4)].clamp(least_n, most_n);
            for (place, [least, most]) in (B1..).zip(self.boxes) {
                let heap = [0, 0, 0, 0, 0, most, random.between(0, wanted_n)][random.below(7)];
                let heap = heap.max(least).min((most - counts[place]).max(0));
                let loads: Vec<_> = LOADS
                    .iter()
                    .filter(|load| load.1 == place && load.0.iter().all(is_allowed))
                    .collect();
                counts[place] = most.min(counts[place] + heap);
                if let Some((sizes, _)) = loads
                    .get(random.below(loads.len() + 1))
                    .filter(|_| heap < most_n)
                {
                    for size in *sizes {
                        counts[size - 1] += heap;
                    }
                }
            }
            while dishes(&counts) < wanted_n {
                let lack = wanted_n - dishes(&counts);
                let heap = [lack, random.between(1, lack)][random.below(2)];
                let size = random.between(self.p[0], self.p[1]) as usize;
                counts[size - 1] += heap;
                let place = [B1, B2, B4, B4, B6, B6][size - 1];
                if random.below(2) == 0 && counts[place] + heap <= self.boxes[place - B1][1] {
                    counts[place] += heap;
                }
            }
            counts
        };
        (0..tries)
            .map(|_| input())
            .filter(|counts| self.admits(counts))
            .collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Slip {
    Skipped,
    DoneOnce,
    HoldsADishBack,
    HoldsABoxBack,
    KeepsItsBoxes,
    KeepsItsDishes,
}

/// A greedy, which may have a slip in one step.
fn pack(order: &[Load], slip: Option<(usize, Slip)>, input: &Counts) -> i64 {
    let (mut left, mut units) = (*input, 0);
    for (step, &(sizes, place)) in order.iter().enumerate() {
        let has = |kind| slip == Some((step, kind));
        let mut times = left[place] - i64::from(has(Slip::HoldsABoxBack));
        for size in sizes {
            let needed = sizes.iter().filter(|other| *other == size).count() as i64;
            times = times.min((left[size - 1] - i64::from(has(Slip::HoldsADishBack))) / needed);
        }
        if times <= 0 || has(Slip::Skipped) {
            continue;
        }
        times = if has(Slip::DoneOnce) { 1 } else { times };
        left[place] -= if has(Slip::KeepsItsBoxes) { 0 } else { times };
        for size in sizes {
            left[size - 1] -= if has(Slip::KeepsItsDishes) { 0 } else { times };
            units += times * *size as i64;
        }
    }
    units
}

/// Prices of dishes and boxes at which no load is worth more than it costs.
fn price_lists() -> Vec<Counts> {
    let list = |mut number: i64| {
        let mut prices = [0; 10];
        for size in 1..=6 {
            (prices[size as usize - 1], number) = (number % (size + 1), number / (size + 1));
        }
        for (sizes, place) in LOADS {
            let unpaid = sizes
                .iter()
                .map(|&size| size as i64 - prices[size - 1])
                .sum();
            prices[place] = prices[place].max(unpaid);
        }
        prices
    };
    let mut lists: Vec<Counts> = (0..5040).map(list).collect();
    lists.sort_by_key(|prices| prices.iter().sum::<i64>());
    let mut cheapest: Vec<Counts> = Vec::new();
    for prices in lists {
        if !cheapest
            .iter()
            .any(|other| (0..10).all(|place| other[place] <= prices[place]))
        {
            cheapest.push(prices);
        }
    }
    cheapest
}

/// Each input with its answer, which a packing reaches and a price list bounds.
fn with_answers(inputs: Vec<Counts>) -> Vec<(Counts, i64)> {
    let lists = price_lists();
    let certify = |input: Counts| {
        let answer = pack(&LOADS, None, &input);
        let cost = |prices: &Counts| {
            (0..10)
                .map(|place| prices[place] * input[place])
                .sum::<i64>()
        };
        assert!(
            lists.iter().any(|prices| cost(prices) == answer),
            "{input:?}"
        );
        (input, answer)
    };
    inputs.into_iter().map(certify).collect()
}

/// The rounds of the innermost loops of solutions/partial/subtask4_four_loops.cpp, if it `scans` the large
/// dishes, or else of subtask4_try_every_split.rs. Counting them needs no clock.
fn steps_of_slow_solution(input: &Counts, scans: bool) -> i64 {
    let large: i64 = input[2..6].iter().sum();
    let twos = (input[1] - input[B2]).max(0);
    let pairs_up_to = |sum: i64| (sum + 1).max(0) * (sum + 2).max(0) / 2;
    let mut steps = 0;
    for fours in 0..=input[B4].min(large) {
        for sixes in 0..=input[B6].min(large - fours) {
            // The ways to put at most `twos` 2s into the other 4-boxes and 6-boxes.
            let (over_4, over_6) = (input[B4] - fours + 1, input[B6] - sixes + 1);
            steps += pairs_up_to(twos) - pairs_up_to(twos - over_4) - pairs_up_to(twos - over_6)
                + pairs_up_to(twos - over_4 - over_6)
                + if scans { large } else { 0 };
        }
        if steps > STEPS_TOO_SLOW {
            break;
        }
    }
    steps
}

type Program = (String, Box<dyn Fn(&Counts) -> i64>);

fn shortcuts(limits: &Limits) -> Vec<Program> {
    let right = |input: &Counts| pack(&LOADS, None, input);
    let sum_if = |name: &str, seems_to_fit: fn(&Counts) -> bool| -> Program {
        let run = move |input: &Counts| {
            if seems_to_fit(input) {
                all_units(input)
            } else {
                right(input)
            }
        };
        (format!("the sum if {name}"), Box::new(run))
    };
    let most_n = limits.n[1];
    vec![
        sum_if("N is large", |input| dishes(input) > SMALL_N),
        sum_if("each dish has a box", |input| {
            input[B1..].iter().sum::<i64>() >= dishes(input)
        }),
        sum_if("the 5s fit and the 6s fit", |input| {
            input[B4] + input[B6] >= dishes(input) && input[B6] >= input[4].max(input[5])
        }),
        (
            "an array one too short".into(),
            Box::new(move |input| {
                if dishes(input) < most_n {
                    right(input)
                } else {
                    -1
                }
            }),
        ),
        (
            "counts of 8 bits".into(),
            Box::new(move |input| right(&input.map(|count| count % 256))),
        ),
    ]
}

/// A random order nearly always fails, so this walks from order to order among those that pass.
fn passing_orders(tests: &[&(Counts, i64)], random: &mut Random) -> Vec<Program> {
    let mut order = LOADS.to_vec();
    let mut programs: Vec<Program> = Vec::new();
    for round in 1..=30_000 {
        let mut moved = order.clone();
        let step = moved.remove(random.below(17));
        moved.insert(random.below(17), step);
        if tests
            .iter()
            .all(|(input, answer)| pack(&moved, None, input) == *answer)
        {
            order = moved;
        }
        if round % 200 == 0 {
            let order = order.clone();
            programs.push((
                format!("the order {order:?}"),
                Box::new(move |input| pack(&order, None, input)),
            ));
        }
    }
    programs
}

fn slips() -> Vec<Program> {
    use Slip::*;
    let mut programs: Vec<Program> = Vec::new();
    for (step, load) in LOADS.iter().enumerate() {
        for slip in [
            Skipped,
            DoneOnce,
            HoldsADishBack,
            HoldsABoxBack,
            KeepsItsBoxes,
            KeepsItsDishes,
        ] {
            programs.push((
                format!("{load:?} {slip:?}"),
                Box::new(move |input| pack(&LOADS, Some((step, slip)), input)),
            ));
        }
    }
    programs
}

/// The programs that pass those of `tests` that are within `limits`, each with an input there that it fails.
pub fn wrong_winners(limits: &Limits, tests: &[Counts]) -> Vec<String> {
    let random = &mut Random(1);
    let tests = with_answers(
        tests
            .iter()
            .copied()
            .filter(|test| limits.admits(test))
            .collect(),
    );
    let inputs = with_answers(limits.inputs(40_000, random));
    let mut winners = Vec::new();
    // A contestant may solve the small subtasks exactly, and guess above them.
    for exact_n in [0, SMALL_N].into_iter().filter(|&n| n < limits.n[1]) {
        let is_guessed = |(input, _): &&(Counts, i64)| dishes(input) > exact_n;
        let tests: Vec<_> = tests.iter().filter(is_guessed).collect();
        let mut programs = passing_orders(&tests, random);
        programs.extend(slips());
        if exact_n == 0 {
            programs.extend(shortcuts(limits));
        }
        for (name, run) in programs {
            let fails = |(input, answer): &&(Counts, i64)| run(input) != *answer;
            if !tests.iter().any(fails)
                && let Some((input, answer)) = inputs.iter().filter(is_guessed).find(fails)
            {
                winners.push(format!(
                    "above N = {exact_n}, {name}: {} for {answer} on {input:?}",
                    run(input)
                ));
            }
        }
    }
    for scans in [true, false] {
        let largest = inputs
            .iter()
            .filter(|(input, _)| dishes(input) == limits.n[1]);
        let steps = |input| steps_of_slow_solution(input, scans);
        if tests.iter().all(|(test, _)| steps(test) <= STEPS_IN_TIME)
            && let Some((input, _)) = largest
                .take(300)
                .find(|(input, _)| steps(input) > STEPS_TOO_SLOW)
        {
            winners.push(format!(
                "a slow solution, with over {STEPS_TOO_SLOW} steps on {input:?}"
            ));
        }
    }
    winners
}
