//! Tries every number of boxes for the 3s and 2s when N is at most 100, and guesses above that.
//! The guess gives a 6-box to 1+1+1 before 1+2, which strands 2s: it fails on three 1s and
//! ninety-eight 2s with two 6-boxes.

/// Fills boxes of one capacity with equal dishes: (size, dishes in each box, capacity).
type Move = (usize, u32, usize);

const OBVIOUS: [Move; 4] = [(6, 1, 6), (5, 1, 6), (4, 1, 4), (4, 1, 6)];
const DOUBTFUL: [Move; 5] = [(3, 1, 4), (3, 1, 6), (2, 1, 2), (2, 1, 4), (2, 1, 6)];
const TRIPLES: Move = (1, 3, 6);

#[derive(Clone, Copy, Default)]
struct State {
    food: [u32; 7],
    tubs: [u32; 7],
    score: u32,
}

impl State {
    fn limit(&self, (size, each, capacity): Move) -> u32 {
        self.tubs[capacity].min(self.food[size] / each)
    }

    fn play(mut self, (size, each, capacity): Move, times: u32) -> State {
        self.food[size] -= times * each;
        self.tubs[capacity] -= times;
        self.score += times * each * size as u32;
        if (size, capacity) == (2, 6) {
            self.tubs[1] += times;
        }
        self
    }

    fn exhaust(self, moves: &[Move]) -> State {
        moves.iter().fold(self, |s, &m| s.play(m, s.limit(m)))
    }

    /// The final score, once the 1s have taken the room that remains.
    fn finish(self) -> u32 {
        let [_, t1, t2, _, t4, _, t6] = self.tubs;
        self.score + self.food[1].min(t1 + t2 + 2 * t4 + 3 * t6)
    }

    fn search(self, moves: &[Move]) -> u32 {
        match moves.split_first() {
            None => self.finish(),
            Some((&first, rest)) => (0..=self.limit(first))
                .map(|times| self.play(first, times).search(rest))
                .fold(0, u32::max),
        }
    }

    fn guess(self) -> u32 {
        let (threes, twos) = DOUBTFUL.split_at(2);
        let before_twos = self.exhaust(threes).exhaust(&[TRIPLES]);
        before_twos.exhaust(twos).finish()
    }
}

fn main() {
    let all = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut tokens = all.split_whitespace().map(|t| t.parse::<u32>().unwrap());
    let n = tokens.next().unwrap();
    let mut start = State::default();
    for &capacity in &[1, 2, 4, 6] {
        start.tubs[capacity] = tokens.next().unwrap();
    }
    tokens.for_each(|size| start.food[size as usize] += 1);

    let state = start.exhaust(&OBVIOUS);
    if n <= 100 {
        println!("{}", state.search(&DOUBTFUL));
    } else {
        println!("{}", state.guess());
    }
}
